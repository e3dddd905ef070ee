#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include "simulator/world/description.hpp"

namespace uhfsim::fuzz {

// `base` is one of the crowded worlds. The input sets its readers' modes.
Description varied_world(FuzzedDataProvider& input, const Description& base);

// Any action that could suit a crowded world.
Action choose_action(FuzzedDataProvider& input);

}  // namespace uhfsim::fuzz
