#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim {

// For a dialect that has no learner of its own: the reader keeps its default settings, and its tags
// are still learnt.
std::unique_ptr<SettingsLearner> start_default_learner(const Dialect& dialect);

}  // namespace uhfsim
