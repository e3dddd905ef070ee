#include "protocol/wiegand.hpp"

#include <bit>

namespace uhfsim {
namespace {

void push_bit(WiegandBits& bits, bool set) {
    bits.push(set ? '1' : '0');
}

bool has_odd_ones(std::uint32_t value) {
    return std::popcount(value) % 2 != 0;
}

}  // namespace

WiegandBits encode_wiegand(WiegandFormat format, std::uint32_t card_number) {
    const unsigned data_bits = format == WiegandFormat::bits26 ? 24 : 32;
    const unsigned half_bits = data_bits / 2;
    const std::uint32_t half_mask = (1U << half_bits) - 1;
    const bool has_parity = format != WiegandFormat::bits32;

    WiegandBits bits;
    if (has_parity) {
        push_bit(bits, has_odd_ones((card_number >> half_bits) & half_mask));
    }
    for (unsigned bit = data_bits; bit-- > 0;) {
        push_bit(bits, ((card_number >> bit) & 1U) != 0);
    }
    if (has_parity) {
        push_bit(bits, !has_odd_ones(card_number & half_mask));
    }
    return bits;
}

}  // namespace uhfsim
