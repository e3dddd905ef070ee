#pragma once

#include <filesystem>
#include <string_view>

namespace uhfsim {

// On Windows, a path that is made straight from a string takes it for the local code page.
inline std::filesystem::path utf8_path(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

inline std::string utf8_text(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

}  // namespace uhfsim
