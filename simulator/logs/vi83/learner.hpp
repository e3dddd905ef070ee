#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::vi83 {

std::unique_ptr<Study> start_study(const Opening& opening);
// Of a reader with `terse_errors`.
std::unique_ptr<Study> start_terse_study(const Opening& opening);

// Its successor shares these.
bool says_busy(const Evidence& evidence);
// Of a record that has its antenna and a number as ASCII.
Report report_in_ascii(const Explanation& record, std::string_view number_name);

}  // namespace uhfsim::vi83
