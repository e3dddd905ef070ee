#pragma once

#include <string>

namespace uhfsim {

std::wstring widen(std::string_view utf8);
std::string narrow(std::wstring_view utf16);

}  // namespace uhfsim
