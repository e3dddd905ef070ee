#pragma once

#include "protocol/dialect.hpp"
#include "protocol/vi83/commands.hpp"

namespace uhfsim::vi83 {

extern const Dialect dialect;
inline constexpr Framing plain{&dialect, false};
inline constexpr Framing addressed{&dialect, true};

}  // namespace uhfsim::vi83
