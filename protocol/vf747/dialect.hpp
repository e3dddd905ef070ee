#pragma once

#include "protocol/dialect.hpp"
#include "protocol/vf747/commands.hpp"

namespace uhfsim::vf747 {

extern const Dialect dialect;
inline constexpr Framing plain{&dialect, false};
inline constexpr Framing addressed{&dialect, true};

}  // namespace uhfsim::vf747
