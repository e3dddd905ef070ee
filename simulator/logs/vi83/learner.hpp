#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::vi83 {

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing);
// Of a reader with `terse_errors`.
std::unique_ptr<SettingsLearner> start_terse_learner(const Addressing& addressing);

// Its successor shares these.
bool says_busy(const ObservedReply& observed);
// Of a record that has its antenna and a number as ASCII.
RecordedTag report_in_ascii(const Explanation& record, std::string_view number_name);

}  // namespace uhfsim::vi83
