#include "protocol/frame_format.hpp"

namespace uhfsim {

bool FrameFormat::has_any_head(ByteView bytes) const {
    return has_head_of(Side::host, bytes) || has_head_of(Side::reader, bytes);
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
    store_big_endian(frame.subspan(length_offset, length_size), size - uncounted);
}

void FrameFormat::store_checksum(std::span<Byte> frame) const {
    store_big_endian(frame.last(checksum.size),
                     checksum.of(frame.first(frame.size() - checksum.size)));
}

void FrameFormat::append_trailer(Bytes& out, std::size_t start) const {
    const std::uint16_t sum = checksum.of(ByteView(out).subspan(start));
    if (checksum.size > 1) {
        out.push_back(low_byte(sum >> bits_per_byte));
    }
    out.push_back(low_byte(sum));
    if (end_byte) {
        out.push_back(*end_byte);
    }
}

}  // namespace uhfsim
