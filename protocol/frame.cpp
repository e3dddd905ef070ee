#include "protocol/frame.hpp"

namespace uhfsim {

Byte checksum_of(ByteView bytes) {
    Byte checksum = 0;
    for (const Byte byte : bytes) {
        checksum -= byte;
    }
    return checksum;
}

Frame::Frame(Framing how, ByteView whole)
    : framing(how),
      bytes(whole),
      data(whole.subspan(data_offset(how), whole[length_offset] - min_length(how))) {}

void append_frame(Bytes& out, const FrameHeader& header, ByteView data) {
    assert(data.size() <= max_data_size(header.framing));
    const std::size_t start = out.size();
    const std::size_t length = min_length(header.framing) + data.size();
    out.resize(start + frame_prefix_size + length);
    const std::span<Byte> frame = std::span(out).subspan(start);
    frame[0] = header.head;
    frame[length_offset] = low_byte(length);
    frame[opcode_offset] = header.opcode;
    if (header.framing.has_address) {
        frame[address_offset] = header.address;
    }
    std::copy(data.begin(), data.end(), &frame[data_offset(header.framing)]);
    frame.back() = checksum_of(frame.first(frame.size() - 1));
}

}  // namespace uhfsim
