#pragma once

#include <span>
#include <string_view>

namespace uhfsim {

struct PageFile {
    std::string_view name;
    std::string_view text;
};

// The files of page/, which the build compiles in.
std::span<const PageFile> page_files();

}  // namespace uhfsim
