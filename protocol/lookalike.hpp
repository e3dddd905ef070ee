#pragma once

#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

// If `bytes` start as a protocol that is near ours, or is often sent by mistake, says which.
// Empty otherwise. It is a guess, so ask only about bytes that no reader has taken.
std::string_view explain_lookalike(ByteView bytes);

}  // namespace uhfsim
