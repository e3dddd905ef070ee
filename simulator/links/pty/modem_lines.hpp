#pragma once

namespace uhfsim {

// The variable that tells the preloaded library which ptys are ours: their paths, with colons
// between, or else each with a line end.
inline constexpr const char* modem_ptys_variable = "UHFSIM_MODEM_PTYS";

}  // namespace uhfsim
