#pragma once

#include "simulator/cli/session.hpp"

namespace uhfsim {

// The variables that make a program preload the modem-line library for the session's ptys. Throws
// if there is no pty, or the library cannot be found.
Variables modem_line_variables(const Session& session);

}  // namespace uhfsim
