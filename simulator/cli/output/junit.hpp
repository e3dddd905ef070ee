#pragma once

#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {

// A JUnit report with a test case for each finding.
std::string junit_report(std::string_view suite, std::span<const Finding> findings,
                         std::string_view traffic);

}  // namespace uhfsim
