#pragma once

#include "protocol/dialect.hpp"
#include "protocol/m100/commands.hpp"

namespace uhfsim::m100 {

// The low byte of the sum of all but the first of `bytes`.
std::uint16_t sum_after_head(ByteView bytes);

// `head type command length(2) data checksum end`. The length counts the data.
constexpr FrameFormat format_with(Byte head, Byte end, std::string_view description,
                                  std::string_view setting, std::string_view tag) {
    return {
        .head_size = 2,
        .opening = head,
        .request_head = static_cast<Byte>(FrameType::request),
        .reply_heads = {static_cast<Byte>(FrameType::reply), static_cast<Byte>(FrameType::notice)},
        .length_offset = 3,
        .length_size = 2,
        .uncounted = 7,
        .opcode_offset = 2,
        .data_offset = 5,
        .checksum = {1, sum_after_head},
        .end_byte = end,
        .description = description,
        .setting = setting,
        .tag = tag};
}

inline constexpr std::array formats{
    format_with(0xBB, 0x7E, "a frame from BB to 7E", "framing: bb", "bb"),
    format_with(0xAA, 0xDD, "a frame from AA to DD", "framing: aa", "aa")};

extern const Dialect dialect;

inline constexpr std::size_t longest_version_text = 64;
// Whether `version` could reply with the text.
bool is_version_text(std::string_view text);

}  // namespace uhfsim::m100
