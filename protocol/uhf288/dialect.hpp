#pragma once

#include "protocol/uhf18/dialect.hpp"
#include "protocol/uhf288/commands.hpp"

namespace uhfsim::uhf288 {

extern const Dialect dialect;
inline constexpr Framing framing{&dialect, &uhf18::format};

}  // namespace uhfsim::uhf288
