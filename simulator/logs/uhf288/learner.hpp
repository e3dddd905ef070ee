#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::uhf288 {

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing);

}  // namespace uhfsim::uhf288
