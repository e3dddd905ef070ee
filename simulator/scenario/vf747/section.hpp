#pragma once

#include "simulator/scenario/section.hpp"

namespace uhfsim::vf747 {

const Section& section();

// samples.cpp
Samples samples();

}  // namespace uhfsim::vf747
