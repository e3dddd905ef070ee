#include "protocol/frame_format.hpp"

namespace uhfsim {
namespace {

// As `store_big_endian`, for one byte or two, with no loop.
void store_short(std::span<Byte> target, std::size_t value) {
    target.front() = low_byte(value >> bits_per_byte);
    target.back() = low_byte(value);
}

}  // namespace

bool FrameFormat::has_any_head(ByteView bytes) const {
    return has_head_of(Side::host, bytes) || has_head_of(Side::reader, bytes);
}

std::optional<std::size_t> FrameFormat::promised_size(ByteView bytes) const {
    return bytes.size() >= length_end() ? std::optional(uncounted + length_in(bytes))
                                        : std::nullopt;
}

std::optional<Byte> FrameFormat::opcode_in(ByteView bytes) const {
    return bytes.size() > opcode_offset ? std::optional(bytes[opcode_offset]) : std::nullopt;
}

bool FrameFormat::is_sound(ByteView frame) const {
    const std::size_t checksum_offset = frame.size() - trailer_size();
    const Byte* const stored = &frame[checksum_offset];
    const unsigned sent = checksum.size == 1 ? *stored : big_endian({stored, checksum.size});
    return checksum.of(frame.first(checksum_offset)) == sent &&
           frame.back() == end_byte.value_or(frame.back());
}

void FrameFormat::store_length(std::span<Byte> frame, std::size_t size) const {
    store_short(frame.subspan(length_offset, length_size), size - uncounted);
}

void FrameFormat::store_checksum(std::span<Byte> frame) const {
    store_short(frame.last(checksum.size), checksum.of(frame.first(frame.size() - checksum.size)));
}

void FrameFormat::store_trailer(std::span<Byte> frame) const {
    if (end_byte) {
        frame.back() = *end_byte;
        frame = frame.first(frame.size() - 1);
    }
    store_checksum(frame);
}

}  // namespace uhfsim
