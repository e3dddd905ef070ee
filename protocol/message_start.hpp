#pragma once

#include "protocol/dialect.hpp"

// Where frames and records are, by heads, lengths and checksums alone. It is quick, as it does not
// look at what they say.
namespace uhfsim {

bool has_head(const Dialect& dialect, Byte byte);
// These two are of any dialect.
bool is_frame_head(Byte byte);
bool is_record_head(Byte byte);

struct MessageStart {
    std::size_t sound_size = 0;  // Of the frame or record with a right checksum, if there is one.
    bool needs_more = false;     // There is none, but more bytes could make one.
};

// `bytes` is not empty.
MessageStart message_at(ByteView bytes);

// The first sound message that starts in `bytes`; empty, and at their end, if there is none.
ByteView first_sound_message(ByteView bytes);
// How many of `bytes` belong to sound messages.
std::size_t count_sound_bytes(ByteView bytes);

}  // namespace uhfsim
