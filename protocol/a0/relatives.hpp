#pragma once

#include "protocol/dialect.hpp"

namespace uhfsim::a0 {

// Other readers use frames that are nearly a0's. Says which `frame` looks like; empty if none.
std::string_view explain_relative(ByteView bytes);

}  // namespace uhfsim::a0
