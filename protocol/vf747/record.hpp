#pragma once

#include "protocol/explain.hpp"

// How a vf747 reader tells of the tags that it has read by itself.
namespace uhfsim::vf747 {

enum class TextFormat : Byte { terse, standard };

inline constexpr std::size_t line_size = 166;
inline constexpr Byte type_6b = 0x01;
inline constexpr Byte type_gen2 = 0x04;

// What the reader knows of one tag. The times are a year less 2000, month, day, hour, minute,
// second.
struct Sightings {
    std::array<Byte, 6> first{};
    std::array<Byte, 6> last{};
    std::uint16_t reads = 0;
    Byte antennas = 0;
    Byte type = type_gen2;
    TagId id;
};

// The text of a record. `padded` makes it the line that is sent.
FrameBuffer text_of(const Sightings& tag, TextFormat format);
FrameBuffer padded(FrameBuffer text);
std::optional<Explanation> explain_text_record(ByteView bytes);
// The record with which a line of a log ends, padded again; or nothing.
Bytes text_record_in(std::string_view line);

// An entry of the reply to `read_table`.
FrameBuffer table_entry_of(const Sightings& tag);
// As `label_data`, for that whole reply.
bool label_table(ByteView data, Explanation& explanation);

}  // namespace uhfsim::vf747
