#pragma once

#include <filesystem>
#include <string_view>

namespace uhfsim {

// On Windows, a path that is made straight from a string takes it for the local code page.
inline std::filesystem::path utf8_path(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

}  // namespace uhfsim
