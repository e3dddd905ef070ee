#pragma once

#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

struct Difference {
    ByteView request;  // These two are of the log's bytes.
    ByteView logged;
    Bytes ours;       // Empty if no reader answered.
    Framing framing;  // Of the reader that did.
    std::string why;  // If chance could give the reply, but not so often.
};

struct Replay {
    std::size_t exchanges() const { return same + radio + differences.size(); }

    std::size_t same = 0;
    std::size_t radio = 0;  // They differ, but chance explains it.
    std::vector<Difference> differences;
    // The requests with no sound reply. `logged` is what came in its place, if anything.
    std::vector<Difference> unanswered;
};

// Sends the log's requests to the scenario's readers, at their times, and compares the replies.
Replay replay(const Log& log, const Traffic& traffic, Description scenario);

}  // namespace uhfsim
