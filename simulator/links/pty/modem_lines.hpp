#pragma once

namespace uhfsim {

// The variable that tells the preloaded library which ptys are ours: their paths, one to a line.
inline constexpr const char* modem_ptys_variable = "UHFSIM_MODEM_PTYS";

}  // namespace uhfsim
