#pragma once

#include "simulator/links/descriptor.hpp"
#include "simulator/world/description.hpp"

// The host's end of a link, for `uhfsim send`. Each throws std::runtime_error if it cannot be
// opened.
namespace uhfsim {

Descriptor connect_tcp(const Endpoint& endpoint);
Descriptor connect_udp(const Endpoint& endpoint);
// With no `baud`, at the rate that it is set to.
Descriptor open_serial_port(const std::string& path, std::optional<std::uint64_t> baud);

}  // namespace uhfsim
