#pragma once

#include "protocol/a0/commands.hpp"
#include "protocol/dialect.hpp"

namespace uhfsim::a0 {

extern const Dialect dialect;
inline constexpr Framing framing{&dialect, true};

}  // namespace uhfsim::a0
