#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::m100 {

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing);

}  // namespace uhfsim::m100
