#pragma once

#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::vf747 {

std::unique_ptr<Study> start_study(const Opening& opening);

}  // namespace uhfsim::vf747
