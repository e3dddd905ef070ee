#pragma once

#include "protocol/dialect.hpp"
#include "protocol/summed_frame.hpp"
#include "protocol/vi83/commands.hpp"

namespace uhfsim::vi83 {

extern const Dialect dialect;
inline constexpr std::array formats{
    plain_summed_format(request_head, {success_head, failure_head}),
    with_address(plain_summed_format(request_head, {success_head, failure_head}))};
inline constexpr Framing plain{&dialect, &formats.front()};
inline constexpr Framing addressed{&dialect, &formats.back()};

// `name_of` is as `error_name`.
bool label_failure(const Frame& frame, std::string_view (*name_of)(Byte), Explanation& explanation);

}  // namespace uhfsim::vi83
