#pragma once

#include <functional>

#include "simulator/world/description.hpp"

// The host's end of a link, for `uhfsim send`.
namespace uhfsim {

struct SerialTarget {
    std::string device;
    std::optional<unsigned> baud;  // Empty for the rate that it is set to.
};

struct Errand {
    ByteView request;
    Micros wait;
    // Once this holds of what has come, it waits only a moment longer.
    std::function<bool(ByteView received)> is_answered;
};

// Each sends the request as a host would, and gives all that came back. They throw
// std::runtime_error if the link cannot be opened.
Bytes exchange_with(const Destination& destination, const Errand& errand);
Bytes exchange_with(const SerialTarget& target, const Errand& errand);

}  // namespace uhfsim
