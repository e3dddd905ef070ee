#pragma once

#include "protocol/frame.hpp"

// What the frames of each dialect must look like, spelt out apart from the code under test.
namespace uhfsim::fuzz {

// The size in all that the frame's length gives. `bytes` hold that length.
std::size_t size_by_length(Framing framing, ByteView bytes);
bool has_right_checksum(Framing framing, ByteView frame);

// `reply` is what may answer `request`: its frames, and any records that they promise.
void require_answers(Framing framing, ByteView request, ByteView reply);
// For a reply that `require_answers` has passed.
bool tells_of_failure(Framing framing, ByteView request, ByteView reply);

}  // namespace uhfsim::fuzz
