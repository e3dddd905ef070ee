#pragma once

#include "simulator/logs/replay/replay.hpp"

// What went wrong on the wire.
namespace uhfsim {

// The pauses before and within what a host got in answer to a request.
struct Pauses {
    Micros delay{};
    std::vector<Split> splits;
};

// `parts` are of the log's bytes, in order. A pause that is shorter than `least` is left out.
Pauses pauses_in(const Log& log, const Exchange& exchange, std::span<const ByteView> parts,
                 Micros least);

// Comment lines that list the log's troubles by kind. Empty if it has none.
std::string list_troubles(const Log& log, const Traffic& traffic, const Replay& replayed);

}  // namespace uhfsim
