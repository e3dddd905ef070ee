#pragma once

#include "simulator/logs/learning/draft.hpp"

namespace uhfsim {

// `world` as YAML, with comments on what in the log each reader and tag of `draft` rests on. The
// `place` of a fault becomes its comment.
std::string scenario_text(const Log& log, const Draft& draft, const Description& world);

// "line 12"
std::string line_of(const Log& log, ByteView part);

}  // namespace uhfsim
