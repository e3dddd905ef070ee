#pragma once

#include "protocol/command.hpp"
#include "protocol/explain.hpp"

namespace uhfsim {

// All that shared code knows of one dialect's bytes.
struct Dialect {
    std::string_view name;
    Byte request_head;
    std::array<Byte, 2> reply_heads;
    bool has_plain_frames;           // A reader may be set to leave the address out.
    std::string_view address_label;  // Of the field.
    std::string_view address_term;   // In a sentence.
    const CommandSet& commands;
    Byte greeting;      // The opcode that a newcomer is told to try. It takes no data.
    Byte no_tag_error;  // The code by which a command fails that has found no tag.
    std::string_view automatic_setting;  // The one that makes a reader send records unasked.
    bool is_usually_on_udp = false;  // So a reader with no links of its own gets a UDP port too.

    // Labels the data of a reply, be it a success or a failure. False, with nothing added, if that
    // does not fit the command.
    bool (*label_reply)(const Frame& frame, Explanation& explanation);
    // Each way in which `bytes` can start with a record.
    std::vector<Explanation> (*explain_records)(ByteView bytes);
    std::string_view record_heads;  // The bytes with which one can start.
    std::size_t longest_record;
    // A record that is text stands in a log as itself. Gives the one in `line` as it was sent, or
    // nothing. May be null.
    Bytes (*record_in_line)(std::string_view line) = nullptr;
    // As `explain_lookalike`, for a whole frame with a right checksum. May be null.
    std::string_view (*explain_relative)(ByteView frame) = nullptr;
    // Tells what a request of a wrong length is, where the dialect knows. May be null.
    std::string_view (*explain_wrong_length)(const Frame& request) = nullptr;
};

// Where several fit the same bytes, the first is the likeliest.
std::span<const Dialect* const> dialects();

// Every framing of every dialect, in the same order, plain before addressed.
std::span<const Framing> framings();

}  // namespace uhfsim
