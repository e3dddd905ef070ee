#pragma once

#include "protocol/command.hpp"
#include "protocol/frame.hpp"

// What an a0 reader sends for a tag that it read by itself.
namespace uhfsim::a0 {

enum class RecordLayout : Byte { fixed, variable, temperature };

inline constexpr std::array record_layouts{RecordLayout::fixed, RecordLayout::variable,
                                           RecordLayout::temperature};
inline constexpr std::array<std::string_view, 3> record_layout_names{"fixed", "variable",
                                                                     "temperature"};
inline constexpr Byte record_head = 0x00;
inline constexpr Byte record_tail = 0xFF;
inline constexpr std::size_t record_length_offset = 2;  // Not in the fixed layout.
inline constexpr std::size_t fixed_id_size = 12;
// Head, device, antenna, checksum and tail.
inline constexpr std::size_t record_overhead = 5;
inline constexpr std::size_t longest_record = record_overhead + 1 + max_id_size;

struct Reading {
    TagId id;
    Byte antenna = 0;
    Byte rssi = 0;
    int tenths_of_degrees = 0;
};

FrameBuffer encode_record(RecordLayout layout, Byte device, const Reading& reading);

// The size of the record at the start of `bytes`, if they have this layout's fixed marks. The
// checksum is not looked at.
std::optional<std::size_t> record_size(RecordLayout layout, ByteView bytes);

// The fields between a record's head and its checksum.
const Layout& record_fields(RecordLayout layout);

int decode_temperature(Byte degrees, Byte tenths);

}  // namespace uhfsim::a0
