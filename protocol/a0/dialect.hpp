#pragma once

#include "protocol/a0/commands.hpp"
#include "protocol/dialect.hpp"
#include "protocol/summed_frame.hpp"

namespace uhfsim::a0 {

extern const Dialect dialect;
inline constexpr FrameFormat format =
    with_address(plain_summed_format(request_head, {information_head, completion_head}));
inline constexpr Framing framing{&dialect, &format};

}  // namespace uhfsim::a0
