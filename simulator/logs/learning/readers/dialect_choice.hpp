#pragma once

#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim {

// Which dialect the frames with one head are in, and whether they have an address.
struct DialectChoice {
    const LearnerKind* kind = nullptr;
    bool has_address = false;
};

// For each head that a reader has answered, the choices that explain the most successes and
// records. Failures are left to a replay, as a reader refuses what its dialect does not have.
std::vector<std::vector<DialectChoice>> fitting_dialects(const Traffic& traffic);

}  // namespace uhfsim
