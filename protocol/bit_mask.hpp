#pragma once

#include "protocol/bytes.hpp"

namespace uhfsim {

// Whether `bits` bits of `mask` stand in `memory` from `first_bit` on. Each byte's top bit is
// first.
bool holds_bits(ByteView memory, std::size_t first_bit, std::size_t bits, ByteView mask);

// Such a mask, as a reader stores it.
struct BitMask {
    static constexpr std::size_t most_bytes = 32;

    bool is_in(ByteView memory) const { return holds_bits(memory, first_bit, bits, mask); }

    std::uint16_t first_bit = 0;
    std::uint16_t bits = 0;
    FixedBytes<most_bytes> mask;
};

}  // namespace uhfsim
