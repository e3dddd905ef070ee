#pragma once

#include "protocol/dialect.hpp"

// Where frames and records of any dialect are, by heads, lengths and checksums alone. It is quick,
// as it does not look at what they say. A framing that it gives is the first of its family.
namespace uhfsim {

// Of the frame that `bytes` seem to start with, be it whole and sound or not. It has no dialect if
// they seem to start none.
Framing likely_framing(ByteView bytes);
inline bool may_start_frame(ByteView bytes) {
    return likely_framing(bytes).dialect != nullptr;
}
// The size in all that the length of such a frame promises; zero if there is none to tell.
std::size_t promised_size(ByteView bytes);
// That frame, if it is whole and has an opcode.
std::optional<Frame> likely_frame(ByteView bytes);
bool is_record_head(Byte byte);

struct MessageStart {
    std::size_t sound_size = 0;  // Of the frame or record with a right checksum, if there is one.
    bool needs_more = false;     // There is none, but more bytes could make one.
    Framing framing;             // If that message is a frame.
};

// `bytes` is not empty.
MessageStart message_at(ByteView bytes);
// The first sound message that starts in `bytes`; empty, and at their end, if there is none.
ByteView first_sound_message(ByteView bytes);
// How many of `bytes` belong to sound messages.
std::size_t count_sound_bytes(ByteView bytes);

}  // namespace uhfsim
