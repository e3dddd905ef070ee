#pragma once

#include "simulator/logs/learning/readers/reader_learner.hpp"
#include "simulator/logs/learning/tags/tag_notes.hpp"

namespace uhfsim {

// The tags that the readers have met, in the order in which they are listed. They have no
// names yet.
std::vector<LearntTag> learn_tags(const LearntReaders& learnt);

}  // namespace uhfsim
