#pragma once

#include <span>
#include <string>

namespace uhfsim {

struct JunitCase {
    std::string name;
    std::string failure;  // Empty if it has passed.
    std::string details;  // Of the failure.
    bool is_skipped = false;
};

std::string junit_report(std::string_view suite, std::span<const JunitCase> cases);

}  // namespace uhfsim
