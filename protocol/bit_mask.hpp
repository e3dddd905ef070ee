#pragma once

#include "protocol/bytes.hpp"

namespace uhfsim {

// Whether `bits` bits of `mask` stand in `memory` from `first_bit` on. Each byte's top bit is
// first.
bool holds_bits(ByteView memory, std::size_t first_bit, std::size_t bits, ByteView mask);

}  // namespace uhfsim
