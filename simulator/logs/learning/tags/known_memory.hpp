#pragma once

#include "tagmodel/tag.hpp"

namespace uhfsim {

// Some bytes of a tag. A 6B or 6D tag has the one bank 0.
struct MemoryRange {
    std::size_t bank = 0;
    std::size_t offset = 0;
    ByteView bytes;
};

// Where a tag of this type has these bytes of its ID.
MemoryRange id_range(TagType type, ByteView bytes, std::size_t start = 0);

// What a log has told of one tag's memory, byte by byte.
class KnownMemory {
public:
    explicit KnownMemory(TagType type) : type_(type) {}

    TagType type() const { return type_; }
    bool has_id() const { return id_size_.has_value(); }
    // How far into the bank the log reaches, in words.
    std::size_t words_reached(Bank bank) const;
    bool could_hold(const MemoryRange& range) const;

    void note_id(ByteView id);
    // `present` is the tag as it would be by now. True if that is news of its passwords, PC or ID.
    bool note_read(const MemoryRange& range, const Tag& present);
    void note_write(const Tag& written);
    // Where nothing better is known.
    void suppose_bit(Bank bank, std::size_t bit, bool value);

    enum class Size : Byte { least, most };
    // As it was at the start of the log. `serial` fills in an ID that is not known.
    Tag first_tag(Size size, std::size_t serial) const;

private:
    struct Cell {
        std::optional<Byte> first;
        std::optional<Byte> present;
    };

    Cell& cell(std::size_t bank, std::size_t offset);
    const Cell* find(std::size_t bank, std::size_t offset) const;
    bool is_known(std::size_t bank, std::size_t offset) const;
    // Stores what is known of its start in `bytes`, which grow as needed.
    void overlay(std::size_t bank, Bytes& bytes) const;
    Gen2Tag first_gen2(Size size, ByteView guessed_id) const;

    TagType type_;
    std::array<std::vector<Cell>, bank_count> banks_;
    std::optional<std::size_t> id_size_;
};

}  // namespace uhfsim
