#pragma once

#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// One socket or descriptor of a capture or a trace. Each direction has its bytes apart.
struct TracedConnection {
    // Whether either direction is made of frames and records, as other traffic is not.
    bool has_reader_traffic() const;

    std::array<Log, 2> directions;
    std::string reader;  // What tells its reader from the others. It may be empty.
};

// One log of all, in which each message stands whole at the place of its first byte.
Log merge_connections(std::span<const TracedConnection> connections);

}  // namespace uhfsim
