#pragma once

#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim {

// Which dialect and format the frames of one family are in.
struct DialectChoice {
    const LearnerKind* kind = nullptr;
    Framing framing;
};

// For each family of frames that a reader has answered, the choices that explain the most successes
// and records. Failures are left to a replay, as a reader refuses what its dialect does not have.
std::vector<std::vector<DialectChoice>> fitting_dialects(const Traffic& traffic);

}  // namespace uhfsim
