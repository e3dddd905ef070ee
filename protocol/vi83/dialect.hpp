#pragma once

#include "protocol/dialect.hpp"
#include "protocol/vi83/commands.hpp"

namespace uhfsim::vi83 {

extern const Dialect dialect;
inline constexpr Framing plain{&dialect, false};
inline constexpr Framing addressed{&dialect, true};

// `name_of` is as `error_name`.
bool label_failure(const Frame& frame, std::string_view (*name_of)(Byte), Explanation& explanation);

}  // namespace uhfsim::vi83
