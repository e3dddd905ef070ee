#pragma once

#include "simulator/logs/exchanges/messages.hpp"
#include "simulator/logs/exchanges/traffic.hpp"

namespace uhfsim {

// Gives each byte that is neither request nor reply to the exchange that it troubled, or else to
// `unasked`.
void place_loose_bytes(const Log& log, std::span<const LoggedMessage> messages, Traffic& traffic);

}  // namespace uhfsim
