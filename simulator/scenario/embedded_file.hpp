#pragma once

#include <string_view>

// Files that the build compiles in.
namespace uhfsim::embedded {

struct File {
    std::string_view name;
    std::string_view text;
};

}  // namespace uhfsim::embedded
