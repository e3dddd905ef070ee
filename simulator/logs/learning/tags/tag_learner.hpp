#pragma once

#include "simulator/logs/learning/readers/reader_learner.hpp"
#include "simulator/logs/learning/tags/tag_notes.hpp"

namespace uhfsim {

// The tags that a site's readers have met, in the order in which those list them. They have no
// names yet.
std::vector<LearntTag> study_tags(const Site& site);

}  // namespace uhfsim
