#pragma once

#include <map>

#include "simulator/cli/session.hpp"
#include "simulator/links/descriptor.hpp"

namespace uhfsim {

// A variable with no value is taken out of the environment.
using Environment = std::map<std::string, std::optional<std::string>>;

namespace exit_status {
inline constexpr int not_runnable = 126;
inline constexpr int not_found = 127;
}  // namespace exit_status

struct Streams {
    Descriptor input;
    Descriptor output;
    Descriptor errors;
};

// How a command is kept in hand.
struct Supervision {
    // So long after the clock has started it is asked to stop, and counts as having exited 0.
    std::optional<Micros> stop_after;
    // So long after its start it is killed.
    std::optional<Micros> timeout;
    // In the place of ours. Such a command is uhfsim's alone: a request to stop kills it, and not
    // even a daemon of its making is spared at its end.
    std::optional<Streams> streams;
};

struct Ending {
    int status = 0;
    bool has_crashed = false;      // The status tells of a signal or an exception.
    bool was_interrupted = false;  // Ctrl-C came to us, and ended it.
    bool was_stopped = false;      // By `stop_after`.
    bool has_timed_out = false;
};

// Serves while the command runs, sees to it that it gets our signals, and then stops what it has
// left running. One that cannot be started says why, and has the status that a shell would give.
Ending serve_command(Session& session, std::vector<std::string> command, const Environment& changes,
                     Supervision supervision);

}  // namespace uhfsim
