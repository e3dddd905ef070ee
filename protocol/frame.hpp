#pragma once

#include <optional>
#include <string_view>

#include "protocol/bytes.hpp"

// All dialects frame as `head length opcode [address] data checksum`. The length counts the bytes
// after itself, and all bytes of a frame sum to zero.
namespace uhfsim {

struct Dialect;

struct Framing {
    bool operator==(const Framing&) const = default;

    const Dialect* dialect = nullptr;
    bool has_address = false;
};

inline constexpr std::size_t length_offset = 1;
inline constexpr std::size_t opcode_offset = 2;
inline constexpr std::size_t address_offset = 3;
inline constexpr std::size_t frame_prefix_size = 2;
inline constexpr std::size_t max_frame_length = 255;
inline constexpr std::size_t max_frame_size = frame_prefix_size + max_frame_length;

using FrameBuffer = FixedBytes<max_frame_size>;

// The length byte of a frame with no data.
constexpr std::size_t min_length(Framing framing) {
    return framing.has_address ? 3 : 2;
}

constexpr std::size_t max_data_size(Framing framing) {
    return max_frame_length - min_length(framing);
}

constexpr std::size_t data_offset(Framing framing) {
    return framing.has_address ? address_offset + 1 : address_offset;
}

// The byte that makes `bytes` and itself sum to zero.
Byte checksum_of(ByteView bytes);

// A whole frame, taken apart. Its views live as long as the bytes it was made from.
struct Frame {
    // `whole` holds a length of at least min_length(how), and that many bytes after it.
    Frame(Framing how, ByteView whole);

    Byte head() const { return bytes[0]; }
    Byte opcode() const { return bytes[opcode_offset]; }
    Byte right_checksum() const { return checksum_of(bytes.first(bytes.size() - 1)); }

    Framing framing;
    ByteView bytes;
    ByteView data;
};

struct FrameHeader {
    Framing framing;
    Byte head;
    Byte opcode;
    Byte address;  // Left out of a plain frame.
};

// Appends one frame to `out`. `data` is at most max_data_size() bytes.
void append_frame(Bytes& out, const FrameHeader& header, ByteView data);

}  // namespace uhfsim
