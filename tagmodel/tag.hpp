#pragma once

#include <bit>
#include <compare>
#include <string>
#include <variant>

#include "tagmodel/block_tag.hpp"
#include "tagmodel/gen2_tag.hpp"

namespace uhfsim {

enum class TagType : Byte { gen2, iso6b, iso6d };

inline constexpr std::array tag_types{TagType::gen2, TagType::iso6b, TagType::iso6d};
inline constexpr std::array<std::string_view, 3> tag_type_names{"gen2", "6b", "6d"};

constexpr std::string_view name_of(TagType type) {
    return tag_type_names[static_cast<std::size_t>(type)];
}

// One bit for each type.
using TagTypes = unsigned;
inline constexpr TagTypes all_tag_types = 0b111;

constexpr TagTypes type_bit(TagType type) {
    return 1U << static_cast<unsigned>(type);
}

// Antennas count from 1, and antenna 1 is the lowest bit of a mask.
using AntennaMask = unsigned;
inline constexpr Byte antenna_count = 4;
inline constexpr AntennaMask all_antennas = 0b1111;

constexpr AntennaMask antenna_bit(Byte antenna) {
    return 1U << (antenna - 1U);
}

constexpr Byte lowest_antenna(AntennaMask antennas) {
    return low_byte(std::countr_zero(antennas) + 1);
}

using ReaderIndex = std::uint16_t;

struct Place {
    ReaderIndex reader = 0;
    Byte antenna = 1;

    auto operator<=>(const Place&) const = default;
};

// Sorted, each once.
using Places = std::vector<Place>;

// All the places of several lists.
Places join_places(std::span<const Places> lists);

enum class LastTry : Byte { none, hit, miss };

// How a tag comes across on the air.
struct Signal {
    bool operator==(const Signal&) const = default;

    // The chance of being read.
    double chance_after(LastTry last) const;
    // Why `miss_run` cannot go with `read_rate`; empty if it can.
    std::string conflict() const;

    double read_rate = 1.0;
    double miss_run = 0.0;  // The mean length of a run of misses; zero if each is independent.
    int tenths_of_degrees = 0;
    Byte min_power = 0;
    Byte min_write_power = 0;
    Byte rssi = 0;
};

// "pallet" for "pallet-7".
std::string_view group_of_copy(std::string_view name);

struct Tag {
    TagType type() const;
    bool alive() const;
    bool read_protected() const;

    // The EPC, or the ID of a 6B or 6D tag.
    ByteView id() const;
    // As `id`, with whatever follows it in the EPC bank.
    ByteView id_space() const;
    // What the tag shows of `bytes` of its memory: zeros while it is read-protected.
    TagId disclose(ByteView bytes) const;
    // Appends that to `out`, cut or padded to `size`.
    template <typename Buffer>
    void disclose_to(Buffer& out, ByteView bytes, std::size_t size) const {
        out.append_fitted(read_protected() ? ByteView() : bytes, size);
    }
    ByteView user_data() const;
    std::size_t memory_size() const;

    // The antennas of `reader` at which it stands.
    AntennaMask antennas_at(ReaderIndex reader) const;

    // The name that stands for it and its fellow copies; empty if it is no copy.
    std::string_view group() const;

    const Gen2Tag& gen2() const { return std::get<Gen2Tag>(memory); }
    const BlockTag& blocks() const { return std::get<BlockTag>(memory); }

    bool operator==(const Tag&) const = default;

    std::string name;
    std::variant<Gen2Tag, BlockTag> memory;
    Places places;
    Signal signal;
    bool is_copy = false;  // Then its name is GROUP-NUMBER.
};

}  // namespace uhfsim
