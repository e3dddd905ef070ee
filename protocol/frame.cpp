#include "protocol/frame.hpp"

#include <numeric>

namespace uhfsim {

Byte checksum_of(ByteView bytes) {
    return low_byte(0U - std::accumulate(bytes.begin(), bytes.end(), 0U));
}

Frame::Frame(Framing how, ByteView whole)
    : framing(how),
      bytes(whole),
      data(whole.subspan(data_offset(how), whole[length_offset] - min_length(how))) {}

void append_frame(Bytes& out, const FrameHeader& header, ByteView data) {
    assert(data.size() <= max_data_size(header.framing));
    const std::size_t start = out.size();
    out.push_back(header.head);
    out.push_back(low_byte(min_length(header.framing) + data.size()));
    out.push_back(header.opcode);
    if (has_address(header.framing)) {
        out.push_back(header.address);
    }
    out.insert(out.end(), data.begin(), data.end());
    out.push_back(checksum_of(ByteView(out).subspan(start)));
}

}  // namespace uhfsim
