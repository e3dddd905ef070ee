#include "protocol/bit_mask.hpp"

namespace uhfsim {
namespace {

bool bit_at(ByteView bytes, std::size_t bit) {
    return (bytes[bit / bits_per_byte] & (0x80U >> (bit % bits_per_byte))) != 0;
}

}  // namespace

bool holds_bits(ByteView memory, std::size_t first_bit, std::size_t bits, ByteView mask) {
    if (bits != 0 && first_bit + bits > memory.size() * bits_per_byte) {
        return false;
    }
    std::size_t bit = 0;
    if (first_bit % bits_per_byte == 0) {
        const ByteView whole_bytes = mask.first(bits / bits_per_byte);
        if (!same_bytes(slice(memory, first_bit / bits_per_byte, whole_bytes.size()),
                        whole_bytes)) {
            return false;
        }
        bit = whole_bytes.size() * bits_per_byte;
    }
    for (; bit < bits; ++bit) {
        if (bit_at(memory, first_bit + bit) != bit_at(mask, bit)) {
            return false;
        }
    }
    return true;
}

}  // namespace uhfsim
