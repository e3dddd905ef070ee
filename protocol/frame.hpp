#pragma once

#include "protocol/frame_format.hpp"

namespace uhfsim {

struct Dialect;

// A dialect, and the one of its formats that a reader is set to.
struct Framing {
    bool operator==(const Framing&) const = default;
    bool has_address() const { return format->has_address(); }

    const Dialect* dialect = nullptr;
    const FrameFormat* format = nullptr;
};

// Of a request in any format. A length leaves out seven bytes at most.
inline constexpr std::size_t max_frame_size = 7 + max_frame_length;

using FrameBuffer = FixedBytes<max_frame_size>;

// A whole frame, taken apart. Its views live as long as the bytes it was made from.
struct Frame {
    // `whole` is as long as its length says, and has an opcode.
    Frame(Framing how, ByteView whole)
        : framing(how),
          bytes(whole),
          data(slice(whole.first(whole.size() - format().trailer_size()), format().data_offset,
                     whole.size())) {}

    const FrameFormat& format() const { return *framing.format; }
    // The byte that tells who sent the frame; zero in a format with no head.
    Byte head() const { return format().has_head() ? bytes[format().head_size - 1] : 0; }
    Byte opcode() const { return bytes[format().opcode_offset]; }
    std::optional<Byte> address() const { return format().address_of(bytes); }
    bool is_sound() const { return format().is_sound(bytes); }
    // A frame with no head may be from either side.
    bool may_be_from(Side side) const;
    // The data of a reader's frame, after its status.
    ByteView payload() const { return slice(data, format().status_size, data.size()); }

    Framing framing;
    ByteView bytes;
    ByteView data;
};

// Empty unless `bytes` start with a whole frame from that side, be it sound or not.
std::optional<Frame> frame_from(Side side, Framing framing, ByteView bytes);

// A format leaves out the parts that it does not have.
struct FrameHeader {
    Framing framing;
    Byte head;
    Byte opcode;
    Byte address;
};

// Appends one frame to `out`. The format's length can count `data`.
void append_frame(Bytes& out, const FrameHeader& header, ByteView data);

}  // namespace uhfsim
