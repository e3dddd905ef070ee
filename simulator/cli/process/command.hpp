#pragma once

#include <map>

#include "simulator/cli/session.hpp"

namespace uhfsim {

// A variable with no value is taken out of the environment.
using Environment = std::map<std::string, std::optional<std::string>>;

namespace exit_status {
inline constexpr int not_runnable = 126;
inline constexpr int not_found = 127;
}  // namespace exit_status

struct Ending {
    int status = 0;
    bool was_interrupted = false;  // Ctrl-C came to us, and ended it.
};

// Serves while the command runs, sees to it that it gets our signals, and then stops what it has
// left running. One that cannot be started says why, and has the status that a shell would give.
Ending serve_command(Session& session, std::vector<std::string> command,
                     const Environment& changes);

}  // namespace uhfsim
