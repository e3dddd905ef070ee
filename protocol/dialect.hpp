#pragma once

#include "protocol/command.hpp"
#include "protocol/explain.hpp"

namespace uhfsim {

// All that shared code knows of one dialect's bytes.
struct Dialect {
    // Index 0 is the usual format.
    Framing framing(std::size_t index = 0) const { return {this, &formats[index]}; }
    unsigned family() const { return formats.front().family(); }

    std::string_view name;
    std::span<const FrameFormat> formats;
    Byte broadcast_address = 0;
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
    // As `explain_lookalike`, for the protocols that are near this one. May be null.
    std::string_view (*explain_relative)(ByteView bytes) = nullptr;
    // Tells what a request of a wrong length is, where the dialect knows. May be null.
    std::string_view (*explain_wrong_length)(const Frame& request) = nullptr;
};

// Where several fit the same bytes, the first is the likeliest.
std::span<const Dialect* const> dialects();

// Every framing of every dialect, in the same order.
std::span<const Framing> framings();

}  // namespace uhfsim
