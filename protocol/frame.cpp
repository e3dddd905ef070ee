#include "protocol/frame.hpp"

namespace uhfsim {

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
    const std::size_t size = format.least_size() + data.size();
    out.resize(out.size() + size);
    const std::span<Byte> frame = std::span(out).last(size);
    // Later parts take the place of a head that is shorter than two bytes.
    frame[0] = format.opening;
    frame[std::max<std::size_t>(format.head_size, 1) - 1] = header.head;
    format.store_length(frame, size);
    frame[format.opcode_offset] = header.opcode;
    if (format.address_offset) {
        frame[*format.address_offset] = header.address;
    }
    std::copy_n(data.data(), data.size(), &frame[format.data_offset]);
    format.store_trailer(frame);
}

}  // namespace uhfsim
