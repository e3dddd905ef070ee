#pragma once

#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim {

// How to read the frames with one head.
struct Approach {
    const StudyKind* kind = nullptr;
    bool has_address = false;
};

// For each head that a reader has answered, the approaches that explain the most successes and
// records. Failures are left to a replay, as a reader refuses what its dialect does not have.
std::vector<std::vector<Approach>> fitting_approaches(const Traffic& traffic);

}  // namespace uhfsim
