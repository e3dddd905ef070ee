#pragma once

#include "protocol/dialect.hpp"
#include "protocol/uhf18/commands.hpp"

namespace uhfsim::uhf18 {

// Reflected polynomial 8408 from FFFF, not inverted. Its low byte is sent first.
std::uint16_t crc_as_sent(ByteView bytes);

// `length address command [status] data crc`. The length counts the bytes after itself.
inline constexpr FrameFormat format{.length_offset = 0,
                                    .uncounted = 1,
                                    .opcode_offset = 2,
                                    .address_offset = 1,
                                    .data_offset = 3,
                                    .status_size = 1,
                                    .checksum = {2, crc_as_sent}};

extern const Dialect dialect;
inline constexpr Framing framing{&dialect, &format};

}  // namespace uhfsim::uhf18
