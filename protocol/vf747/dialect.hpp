#pragma once

#include "protocol/vf747/commands.hpp"
#include "protocol/vi83/dialect.hpp"

namespace uhfsim::vf747 {

extern const Dialect dialect;
inline constexpr Framing plain{&dialect, vi83::plain.format};
inline constexpr Framing addressed{&dialect, vi83::addressed.format};

}  // namespace uhfsim::vf747
