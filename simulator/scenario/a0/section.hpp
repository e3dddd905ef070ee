#pragma once

#include "simulator/scenario/section.hpp"

namespace uhfsim::a0 {

const Section& section();

// samples.cpp
Samples samples();

}  // namespace uhfsim::a0
