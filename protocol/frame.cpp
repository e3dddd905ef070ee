#include "protocol/frame.hpp"

namespace uhfsim {

std::optional<Byte> Frame::address() const {
    const std::optional<Byte> offset = format().address_offset;
    return offset ? std::optional(bytes[*offset]) : std::nullopt;
}

bool Frame::may_be_from(Side side) const {
    return format().has_head_of(side, bytes) &&
           (side == Side::host || data.size() >= format().status_size);
}

std::optional<Frame> frame_from(Side side, Framing framing, ByteView bytes) {
    const std::size_t size = bytes.empty() ? 0 : framing.format->size_at(side, bytes);
    if (size == 0 || size > bytes.size()) {
        return std::nullopt;
    }
    return Frame(framing, bytes.first(size));
}

void append_frame(Bytes& out, const FrameHeader& header, ByteView data) {
    const FrameFormat& format = *header.framing.format;
    // Later parts take the place of a head that is shorter than two bytes.
    std::array<Byte, sizeof(std::uint64_t)> start{format.opening};
    start[std::max<std::size_t>(format.head_size, 1) - 1] = header.head;
    format.store_length(start, format.least_size() + data.size());
    start[format.opcode_offset] = header.opcode;
    if (format.address_offset) {
        start[*format.address_offset] = header.address;
    }

    const std::size_t offset = out.size();
    out.insert(out.end(), start.begin(), start.begin() + format.data_offset);
    out.insert(out.end(), data.begin(), data.end());
    format.append_trailer(out, offset);
}

}  // namespace uhfsim
