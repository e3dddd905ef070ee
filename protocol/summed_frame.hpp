#pragma once

#include "protocol/frame_format.hpp"

// A format that several dialects share: `head length opcode [address] data checksum`. The length
// counts the bytes after itself, and all bytes of a frame sum to zero.
namespace uhfsim {

// The byte that makes `bytes` and itself sum to zero.
constexpr Byte sum_to_zero(ByteView bytes) {
    Byte checksum = 0;
    for (const Byte byte : bytes) {
        checksum -= byte;
    }
    return checksum;
}

inline constexpr Checksum zero_sum{
    1, [](ByteView before) -> std::uint16_t { return sum_to_zero(before); }};

constexpr FrameFormat plain_summed_format(Byte request_head, std::array<Byte, 2> reply_heads) {
    return {.head_size = 1,
            .request_head = request_head,
            .reply_heads = reply_heads,
            .length_offset = 1,
            .uncounted = 2,
            .opcode_offset = 2,
            .data_offset = 3,
            .checksum = zero_sum,
            .description = "a plain frame",
            .setting = "addressed: false"};
}

constexpr FrameFormat with_address(FrameFormat format) {
    format.address_offset = format.data_offset++;
    format.description = "an addressed frame";
    format.setting = "addressed: true";
    format.tag = "addressed";
    return format;
}

}  // namespace uhfsim
