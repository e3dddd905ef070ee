#pragma once

#include "protocol/explain.hpp"

// What a vi83 reader sends for a tag that it read by itself: STX, the antenna and the card number
// as ASCII, ETX, and a checksum.
namespace uhfsim::vi83 {

inline constexpr std::size_t card_number_size = 4;
inline constexpr std::size_t record_size = 13;

// Its successor sends a whole ID in place of the card number.
FrameBuffer encode_record(Byte antenna, ByteView number);

// Empty unless `bytes` start with a record whose number has from `least` to `most` bytes.
std::vector<Explanation> explain_ascii_record(ByteView bytes, std::string_view title,
                                              std::string_view number_name, std::size_t least,
                                              std::size_t most);

}  // namespace uhfsim::vi83
