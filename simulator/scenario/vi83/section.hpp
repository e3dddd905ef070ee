#pragma once

#include "simulator/scenario/section.hpp"

namespace uhfsim::vi83 {

const Section& section();

// samples.cpp
Samples samples();
// The extremes of the Gen2 and 6B commands, and a failure with each code that `name_of` knows.
void add_family_samples(Samples& all, std::string_view (*name_of)(Byte));

}  // namespace uhfsim::vi83
