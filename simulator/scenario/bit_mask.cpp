#include "simulator/scenario/bit_mask.hpp"

namespace uhfsim {

BitMask read_bit_mask(const Mapping& filter, std::size_t last_address, std::size_t most_bits) {
    BitMask read;
    if (const auto mask = filter.find("mask")) {
        read.mask.append(mask->hex(0, (most_bits + bits_per_byte - 1) / bits_per_byte));
    }
    const std::size_t all_bits = read.mask.size() * bits_per_byte;
    const std::size_t least = all_bits - std::min(all_bits, bits_per_byte - 1);
    const std::size_t most = std::min(all_bits, most_bits);
    const auto bits = filter.find("bits");
    read.bits = static_cast<std::uint16_t>(bits ? bits->number(least, most) : most);
    if (const auto address = filter.find("address")) {
        read.first_bit = static_cast<std::uint16_t>(address->number(0, last_address));
    }
    return read;
}

Json bit_mask_json(const BitMask& mask) {
    return {{"address", mask.first_bit}, {"bits", mask.bits}, {"mask", to_hex(mask.mask)}};
}

}  // namespace uhfsim
