#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::a0 {

std::unique_ptr<Study> start_study(const Opening& opening);

}  // namespace uhfsim::a0
