#pragma once

#include "simulator/logs/learning/readers/reader_learner.hpp"
#include "simulator/logs/learning/tags/tag_notes.hpp"

namespace uhfsim {

// Its `readers` and `tags`, with a comment on what each rests on.
std::string scenario_text(const Log& log, const LearntReaders& learnt, std::vector<LearntTag> tags);

}  // namespace uhfsim
