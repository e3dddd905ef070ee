#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>

#include "protocol/text.hpp"

// The vocabulary in which each dialect declares its commands, once. Length and range checks,
// `decode`, the trace and the fuzzing corpus all read those declarations.
namespace uhfsim {

class Layout;

struct Field {
    enum class Kind : Byte {
        number,       // `size` bytes, big-endian, from `min` to `max`.
        count,        // A number that also scales the next counted field. Two in a row multiply.
        selector,     // A number that must be `min` for this form of the command to apply.
        bytes,        // `size` bytes.
        counted,      // `size` bytes for each one counted.
        bit_string,   // One bit for each one counted, in whole bytes.
        rest,         // All that is left, up to `max` bytes.
        repeated,     // All that is left, in entries of `size` bytes.
        epc_entries,  // All that is left, in entries of a word count and that many words.
        counted_by_first,  // `size` bytes for each that the command's first field counts.
        entries,           // For each one counted, the fields of `entry`.
    };

    constexpr bool is_number() const { return kind <= Kind::selector; }
    constexpr bool has_fixed_size() const { return kind <= Kind::bytes; }
    // A number of this field, in the base that the manuals use for it.
    Sentence spell(std::uint32_t number) const;

    std::string_view name;
    Kind kind = Kind::bytes;
    Byte size = 1;
    std::uint16_t min = 0;
    std::uint16_t max = UINT16_MAX;
    std::span<const std::string_view> value_names;  // From zero up.
    bool is_hex = false;
    Byte less = 0;  // So many bytes of what is counted, or is left, belong to other fields.
    std::optional<Byte> of_other_form;  // With this value, the command has another form.
    const Layout* entry = nullptr;
};

namespace field {

constexpr Field number(std::string_view name, Byte min = 0, Byte max = UINT8_MAX) {
    return {name, Field::Kind::number, 1, min, max};
}

constexpr Field wide_number(std::string_view name, std::uint16_t min = 0,
                            std::uint16_t max = UINT16_MAX) {
    return {name, Field::Kind::number, 2, min, max};
}

constexpr Field in_hex(Field number) {
    number.is_hex = true;
    return number;
}

constexpr Field wide_count(std::string_view name, std::uint16_t max, std::uint16_t min = 0) {
    return {name, Field::Kind::count, 2, min, max};
}

constexpr Field one_of(std::string_view name, std::span<const std::string_view> values,
                       Byte min = 0) {
    return {name, Field::Kind::number, 1, min, low_byte(values.size() - 1), values};
}

constexpr Field count(std::string_view name, Byte min = 0, Byte max = UINT8_MAX) {
    return {name, Field::Kind::count, 1, min, max};
}

constexpr Field selector(std::string_view name, Byte value) {
    return {name, Field::Kind::selector, 1, value, value};
}

constexpr Field bytes(std::string_view name, Byte size) {
    return {name, Field::Kind::bytes, size};
}

constexpr Field counted(std::string_view name, Byte size_of_each = 1) {
    return {name, Field::Kind::counted, size_of_each};
}

constexpr Field bit_string(std::string_view name) {
    return {name, Field::Kind::bit_string};
}

constexpr Field rest(std::string_view name, std::uint16_t most = UINT16_MAX) {
    return {name, Field::Kind::rest, 1, 0, most};
}

constexpr Field repeated(std::string_view name, Byte size_of_each) {
    return {name, Field::Kind::repeated, size_of_each};
}

constexpr Field epc_entries(std::string_view name) {
    return {name, Field::Kind::epc_entries};
}

constexpr Field counted_by_first(std::string_view name, Byte size_of_each) {
    return {name, Field::Kind::counted_by_first, size_of_each};
}

constexpr Field entries(const Layout& entry) {
    return {.name = "entries", .kind = Field::Kind::entries, .entry = &entry};
}

constexpr Field less(Byte bytes_of_others, Field whole) {
    whole.less = bytes_of_others;
    return whole;
}

constexpr Field unless_it_is(Byte value, Field number) {
    number.of_other_form = value;
    return number;
}

// Fields that all dialects have.
inline constexpr std::array<std::string_view, 4> bank_names{"Reserved", "EPC", "TID", "User"};
inline constexpr std::array<std::string_view, 2> switch_names{"off", "on"};
inline constexpr Field bank = one_of("bank", bank_names);
inline constexpr Field password = bytes("password", 4);

}  // namespace field

inline constexpr std::size_t max_fields = 11;

class Layout {
public:
    constexpr Layout() = default;
    constexpr Layout(std::initializer_list<Field> fields) : size_(fields.size()) {
        std::ranges::copy(fields, fields_.begin());
    }

    constexpr const Field& operator[](std::size_t index) const { return fields_[index]; }
    constexpr std::size_t size() const { return size_; }
    std::optional<std::size_t> index_of(std::string_view name) const;

    constexpr Layout operator+(const Layout& more) const {
        Layout both = *this;
        for (std::size_t index = 0; index < more.size_; ++index) {
            both.fields_[both.size_++] = more[index];
        }
        return both;
    }

private:
    std::array<Field, max_fields> fields_{};
    std::size_t size_ = 0;
};

struct FieldValue {
    std::uint32_t number() const { return big_endian(bytes); }
    Byte byte() const { return bytes[0]; }

    ByteView bytes;
};

// The data of one frame, cut by a layout. The views live as long as that data.
class FieldValues {
public:
    // For structured bindings: `const auto [bank, address] = fields.first<2>();`
    template <std::size_t Count>
    std::array<FieldValue, Count> first() const {
        std::array<FieldValue, Count> taken;
        for (std::size_t index = 0; index < Count; ++index) {
            taken[index] = (*this)[index];
        }
        return taken;
    }

    // A field that was not cut has no bytes.
    FieldValue operator[](std::size_t index) const {
        return {{start_ + cuts_[index].offset, cuts_[index].size}};
    }

private:
    friend bool take_fields(const Layout& layout, ByteView& data, FieldValues& values);

    // A quarter of the size of a view, as every request clears these. A length has 16 bits at most.
    struct Cut {
        std::uint16_t offset = 0;
        std::uint16_t size = 0;
    };

    const Byte* start_ = nullptr;
    std::array<Cut, max_fields> cuts_;
};

// Cuts `data` into `values`. False if its length does not fit the layout and its own counts.
bool split_fields(const Layout& layout, ByteView data, FieldValues& values);

// As `split_fields`, for the start of `data`, which it takes away.
bool take_fields(const Layout& layout, ByteView& data, FieldValues& values);
bool fits_layout(const Layout& layout, ByteView data);

// The size of the first entry in what is `left` of a field that lists entries.
std::size_t entry_size(const Field& field, ByteView left);

// The index of the first number that is outside its declared range.
std::optional<std::size_t> find_out_of_range(const Layout& layout, const FieldValues& values);

enum class Target : Byte {
    reader,
    // The rest look for tags.
    listing,
    alarm,
    tag_read,
    tag_write,  // It stores data in one, and so can be torn.
    tag,        // Any other.
};

struct Command {
    Byte opcode = 0;
    std::string_view name;
    Target target = Target::reader;
    Layout request;
    Byte reply_head = 0;
    Layout reply;
    std::string_view example;  // Request data, in hex, that succeeds on the demo's tags.
    bool has_reply = true;     // If not, only a failure is answered.
};

// A dialect's commands. Forms that share an opcode stand next to each other.
class CommandSet {
public:
    constexpr explicit CommandSet(std::span<const Command> commands) : commands_(commands) {
        for (std::size_t index = commands.size(); index-- > 0;) {
            Forms& forms = by_opcode_[commands[index].opcode];
            forms.first = low_byte(index);
            ++forms.count;
        }
    }

    std::span<const Command> all() const { return commands_; }

    // Empty for an unknown opcode.
    std::span<const Command> forms(Byte opcode) const {
        return commands_.subspan(by_opcode_[opcode].first, by_opcode_[opcode].count);
    }

private:
    struct Forms {
        Byte first = 0;
        Byte count = 0;
    };

    std::span<const Command> commands_;
    std::array<Forms, 256> by_opcode_{};
};

}  // namespace uhfsim
