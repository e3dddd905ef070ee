#include "simulator/cli/windows/wide_text.hpp"

#include "simulator/links/windows/win32.hpp"

namespace uhfsim {

std::wstring widen(std::string_view utf8) {
    std::wstring utf16(utf8.size(), L'\0');
    utf16.resize(::MultiByteToWideChar(CP_UTF8, 0, utf8.data(), static_cast<int>(utf8.size()),
                                       utf16.data(), static_cast<int>(utf16.size())));
    return utf16;
}

std::string narrow(std::wstring_view utf16) {
    constexpr std::size_t most_bytes_per_unit = 3;
    std::string utf8(most_bytes_per_unit * utf16.size(), '\0');
    utf8.resize(::WideCharToMultiByte(CP_UTF8, 0, utf16.data(), static_cast<int>(utf16.size()),
                                      utf8.data(), static_cast<int>(utf8.size()), nullptr,
                                      nullptr));
    return utf8;
}

}  // namespace uhfsim
