#pragma once

#include <optional>
#include <string>
#include <vector>

namespace uhfsim {

// As a word of a command line, which the C runtime gives back unchanged.
std::string quoted_for_program(const std::string& word);

// The one line that CreateProcess takes, from which the program gets these words back. The program
// is looked for as cmd.exe would, with the endings in PATHEXT. Empty if there is none.
std::optional<std::wstring> command_line_for(const std::vector<std::string>& words);

}  // namespace uhfsim
