#pragma once

#include <functional>

#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim {

// Where a scenario's `rows` come from.
struct RowFiles {
    std::string folder;  // Empty for the working one.
    std::function<std::string(const std::string& path)> read = read_regular_file;
};

}  // namespace uhfsim
