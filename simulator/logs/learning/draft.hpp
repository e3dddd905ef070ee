#pragma once

#include "simulator/logs/learning/readers/reader_learner.hpp"
#include "simulator/logs/learning/tags/tag_notes.hpp"

namespace uhfsim {

// What a log shows under one choice of dialects.
struct Draft {
    std::vector<DialectChoice> choices;
    LearntReaders learnt;
    std::vector<LearntTag> tags;
};

// Each tag stands at its places throughout.
Description standing_world(const Draft& draft);
// The tags come and go as they did in the log.
Description moving_world(const Draft& draft);

}  // namespace uhfsim
