#pragma once

#include "simulator/scenario/section.hpp"

namespace uhfsim::m100 {

const Section& section();

// samples.cpp
Samples samples();

}  // namespace uhfsim::m100
