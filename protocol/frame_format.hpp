#pragma once

#include <optional>
#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

enum class Side : Byte { host, reader };

struct Checksum {
    Byte size = 1;  // Or 2.
    // Takes all that stands before the checksum. The byte that is sent first is the highest.
    std::uint16_t (*of)(ByteView before) = nullptr;
};

// Of a request. In every dialect, a reader takes no frame with a larger length.
inline constexpr std::size_t max_frame_length = 255;

// How a dialect wraps its messages: where a frame ends, whether it is sound, and where its parts
// are. Each dialect fills one in, and no other code knows an offset.
struct FrameFormat {
    constexpr bool has_head() const { return head_size > 0; }
    constexpr bool has_address() const { return address_offset.has_value(); }
    // Formats of one family start alike, so only a frame's contents can tell which it has.
    constexpr unsigned family() const {
        return (unsigned{opening} << bits_per_byte) | request_head;
    }

    constexpr std::size_t length_end() const { return std::size_t{length_offset} + length_size; }
    // The checksum and the end byte.
    constexpr std::size_t trailer_size() const { return checksum.size + (end_byte ? 1U : 0U); }
    constexpr std::size_t least_size() const { return data_offset + trailer_size(); }
    constexpr std::size_t largest_request() const { return uncounted + max_frame_length; }
    constexpr std::size_t most_data() const { return largest_request() - least_size(); }

    // Whether `bytes`, which are not empty, have as much of the head as has come.
    bool has_head_of(Side side, ByteView bytes) const;
    bool has_any_head(ByteView bytes) const;
    // `bytes` go on to the end of the length, at least.
    std::size_t length_in(ByteView bytes) const;
    // The size in all that the length promises. Empty until the length has come.
    std::optional<std::size_t> promised_size(ByteView bytes) const;
    // The size of the frame that `bytes` start with, which may be more than has come; zero if none
    // starts there. Until the length has come, it is one more than `bytes` have.
    std::size_t size_at(Side side, ByteView bytes) const;
    // Empty until it has come.
    std::optional<Byte> opcode_in(ByteView bytes) const;
    // `frame` has come as far as its data. Empty in a format that has no address.
    std::optional<Byte> address_of(ByteView frame) const {
        return address_offset ? std::optional(frame[*address_offset]) : std::nullopt;
    }
    // Whether the checksum and the end byte of a whole frame are right.
    bool is_sound(ByteView frame) const;

    // `frame` need not go on past its length.
    void store_length(std::span<Byte> frame, std::size_t size) const;
    // `frame` ends with the room for its checksum.
    void store_checksum(std::span<Byte> frame) const;
    // `frame` ends with the room for its checksum and its end byte.
    void store_trailer(std::span<Byte> frame) const;

    // The head is none, one byte that tells who sent the frame, or `opening` and then such a byte.
    Byte head_size = 0;
    Byte opening = 0;
    Byte request_head = 0;
    std::array<Byte, 2> reply_heads{};

    Byte length_offset = 0;
    Byte length_size = 1;  // Or 2.
    Byte uncounted = 0;    // How many bytes of a frame its length leaves out.
    Byte opcode_offset = 0;
    std::optional<Byte> address_offset;
    Byte data_offset = 0;
    Byte status_size = 0;  // The data of a reader's frame starts with so many bytes of status.
    Checksum checksum;
    std::optional<Byte> end_byte;

    // Where a dialect has several formats: "an addressed frame"; what its section then says,
    // "addressed: true"; and what sets its files in the corpus apart, "addressed".
    std::string_view description;
    std::string_view setting;
    std::string_view tag;
};

// These three are on the path of every command, where a call would cost more than they do.
inline bool FrameFormat::has_head_of(Side side, ByteView bytes) const {
    if (head_size > 1 && bytes[0] != opening) {
        return false;
    }
    if (head_size == 0 || bytes.size() < head_size) {
        return true;
    }
    const Byte head = bytes[head_size - 1U];
    return side == Side::host ? head == request_head
                              : head == reply_heads[0] || head == reply_heads[1];
}

inline std::size_t FrameFormat::length_in(ByteView bytes) const {
    const std::size_t first = bytes[length_offset];
    return length_size == 1 ? first : (first << bits_per_byte) | bytes[length_offset + 1];
}

inline std::size_t FrameFormat::size_at(Side side, ByteView bytes) const {
    if (!has_head_of(side, bytes)) {
        return 0;
    }
    if (bytes.size() < length_end()) {
        return bytes.size() + 1;
    }
    const std::size_t length = length_in(bytes);
    const std::size_t size = uncounted + length;
    const bool is_possible = side == Side::host ? size >= least_size() && length <= max_frame_length
                                                : size >= least_size() + status_size;
    return is_possible ? size : 0;
}

}  // namespace uhfsim
