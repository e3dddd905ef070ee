#pragma once

#include <vector>

#include "protocol/command.hpp"
#include "protocol/explain.hpp"

namespace uhfsim {

struct Request;

// How much of the reply to a request some frame is.
enum class Answer : Byte {
    none,
    last,
    part,  // More frames may follow.
};

// A kind of record that is a frame.
struct FrameRecord {
    std::string_view name;
    Layout fields;
};

// For a dialect in which head and opcode do not tell what a reader's frame is.
struct ReaderFrames {
    // With a null `request`: whether the frame looks like a reply by itself.
    Answer (*answer_to)(const Request* request, const Frame& frame);
    // The fields of the payload, or null if the frame tells of a failure.
    const Layout* (*success_layout)(const Frame& frame);
    // Null unless the reader could have sent the frame by itself.
    const FrameRecord* (*record_in)(const Frame& frame);
    // Rows for the opcodes that only replies have.
    std::span<const Command> other_replies;
};

// For a dialect whose records are no frames.
struct LooseRecords {
    // Each way in which `bytes` can start with a record.
    std::vector<Explanation> (*explain)(ByteView bytes) = nullptr;
    std::string_view heads;  // The bytes with which one can start.
    std::size_t longest = 0;
    // A record that is text stands in a log as itself. Gives the one in `line` as it was sent, or
    // nothing. May be null.
    Bytes (*find_in_line)(std::string_view line) = nullptr;
};

// All that shared code knows of one dialect's bytes.
struct Dialect {
    // Index 0 is the usual format.
    Framing framing(std::size_t index = 0) const { return {this, &formats[index]}; }
    unsigned family() const { return formats.front().family(); }
    // The row that names a reply with this opcode, or null.
    const Command* reply_row(Byte opcode) const;
    // Null unless the frame could be a record.
    const FrameRecord* record_in(const Frame& frame) const;
    // Each way in which `bytes`, which are not empty, can start with a record that is no frame.
    std::vector<Explanation> explain_loose_records(ByteView bytes) const;

    std::string_view name;
    std::span<const FrameFormat> formats;
    Byte broadcast_address = 0;
    std::string_view address_label;  // Of the field.
    std::string_view address_term;   // In a sentence.
    const CommandSet& commands;
    std::size_t most_data = max_frame_length;  // A request with more has a wrong length.
    bool takes_empty_epc_for_any_tag = false;
    Byte greeting;  // The opcode that a newcomer is told to try. It takes no data.
    // The code by which a command fails that has found no tag.
    Byte (*no_tag_error)(const Command& command);
    std::string_view way_to_records;  // Ends a sentence that starts "for records, ".
    bool is_usually_on_udp = false;   // So a reader with no links of its own gets a UDP port too.

    // Labels the data of a reply, be it a success or a failure. False, with nothing added, if that
    // does not fit the command.
    bool (*label_reply)(const Frame& frame, Explanation& explanation);
    const ReaderFrames* reader_frames = nullptr;
    LooseRecords loose_records;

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
