#pragma once

#include "simulator/cli/child.hpp"

namespace uhfsim {

// The variable that tells the preloaded library which ptys are ours: their paths, one to a line.
inline constexpr const char* modem_ptys_variable = "UHFSIM_MODEM_PTYS";

// Makes a command preload the modem-line library for these ptys. Throws if it cannot be found.
void add_modem_lines(Environment& environment, const std::vector<std::string>& ptys);

}  // namespace uhfsim
