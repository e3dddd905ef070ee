#pragma once

#include "simulator/scenario/section.hpp"

namespace uhfsim::uhf288 {

const Section& section();

}  // namespace uhfsim::uhf288
