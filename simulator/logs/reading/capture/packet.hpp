#pragma once

#include <string>

#include "simulator/logs/reading/capture/capture_file.hpp"

namespace uhfsim {

struct SocketAddress {
    auto operator<=>(const SocketAddress&) const = default;

    std::string host;
    std::uint32_t port = 0;
};

// What one TCP segment or UDP datagram carries.
struct Payload {
    SocketAddress from;
    SocketAddress to;
    std::optional<std::uint32_t> sequence;  // Of the first byte. Empty for UDP.
    bool opens_connection = false;          // It is the first segment of the side that dials.
    ByteView bytes;
    bool is_cut = false;  // The capture kept only its start.
};

// Empty for a packet of any other kind.
std::optional<Payload> payload_of(const CapturedPacket& packet);

}  // namespace uhfsim
