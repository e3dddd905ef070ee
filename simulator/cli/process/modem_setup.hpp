#pragma once

#include "simulator/cli/process/command.hpp"

namespace uhfsim {

// Makes a command preload the modem-line library for these ptys. Throws if it cannot be found.
void add_modem_lines(Environment& environment, const std::vector<std::string>& ptys);

}  // namespace uhfsim
