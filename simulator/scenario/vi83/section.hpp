#pragma once

#include "simulator/scenario/section.hpp"

namespace uhfsim::vi83 {

const Section& section();

// samples.cpp
Samples samples();

}  // namespace uhfsim::vi83
