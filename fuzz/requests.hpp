#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include "simulator/world/world.hpp"

namespace uhfsim::fuzz {

// A request with a right checksum, but for a few. Most follow a command's declaration, and name a
// tag and a password that exist, so that they reach the tags' memory.
Bytes choose_request(FuzzedDataProvider& input, Framing framing, std::span<const Tag> tags);

}  // namespace uhfsim::fuzz
