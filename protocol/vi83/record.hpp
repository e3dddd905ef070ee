#pragma once

#include "protocol/command.hpp"
#include "protocol/frame.hpp"

// What a vi83 reader sends for a tag that it read by itself: STX, the antenna and the card number
// as ASCII, ETX, and a checksum.
namespace uhfsim::vi83 {

inline constexpr std::size_t record_size = 13;
inline constexpr std::size_t card_number_size = 4;

FrameBuffer encode_record(Byte antenna, std::uint32_t card_number);

// Whether `bytes` start with a record. The checksum is not looked at.
bool starts_with_record(ByteView bytes);

// The fields between a record's head and its checksum.
const Layout& record_fields();

}  // namespace uhfsim::vi83
