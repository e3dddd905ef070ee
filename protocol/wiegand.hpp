#pragma once

#include "protocol/bytes.hpp"

namespace uhfsim {

enum class WiegandFormat : Byte { bits26, bits32, bits34 };

struct PulseTiming {
    std::uint16_t width_us = 0;
    std::uint16_t period_us = 0;
};

// One character a bit, '0' or '1', in the order in which they are sent.
using WiegandBits = FixedBytes<34>;

// Wiegand 26 takes the low three bytes of `card_number`.
WiegandBits encode_wiegand(WiegandFormat format, std::uint32_t card_number);

}  // namespace uhfsim
