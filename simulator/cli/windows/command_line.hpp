#pragma once

#include <optional>
#include <string>
#include <vector>

namespace uhfsim {

// The one line that CreateProcess takes, from which the program gets these words back. The program
// is looked for as cmd.exe would, with the endings in PATHEXT. Empty if there is none.
std::optional<std::wstring> command_line_for(const std::vector<std::string>& words);

}  // namespace uhfsim
