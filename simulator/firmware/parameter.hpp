#pragma once

#include <string_view>

#include "protocol/bytes.hpp"
#include "simulator/firmware/time.hpp"

// The vocabulary in which each dialect declares its EEPROM, once. The firmware, the scenario's
// `settings`, the schema and the page all read those declarations.
namespace uhfsim {

class Outputs;

struct Choice {
    std::string_view name;
    Byte value = 0;
};

struct Parameter {
    enum class Kind : Byte {
        number,
        duration,  // In steps of `unit`.
        choice,    // One of `choices`, in the bits of `mask` if there is one.
        bit_set,   // Any of `choices`, each a bit.
        flag,      // The bits of `mask` hold `on` or `off`.
        bytes,     // As many as `initial_bytes` has; stored only.
        ip,        // The same, for the four bytes of an IPv4 address.
        hex_ip,    // These two are an address and a port that were released as hex.
        hex_port,
        hundredths,  // A number that is written with two decimals.
        byte_list,   // A count, and up to `max` bytes.
    };

    // Parameters are constants, so each of the inlined functions comes to a few instructions.
    [[gnu::always_inline]] bool allows(unsigned stored) const {
        if (kind == Kind::choice) {
            bool is_listed = false;
            for (const Choice& choice : choices) {
                is_listed |= choice.value == stored;
            }
            return is_listed;
        }
        return stored >= min && stored <= max && (stored & unused_bits) == 0;
    }
    std::size_t size() const { return std::max<std::size_t>(initial_bytes.size(), width); }

    // Those of its byte that are its own.
    Byte own_bits() const { return mask != 0 ? mask : UINT8_MAX; }
    [[gnu::always_inline]] unsigned stored(ByteView eeprom) const {
        if (kind == Kind::choice) {
            return eeprom[address] & own_bits();
        }
        return width == 1 ? eeprom[address] : big_endian(eeprom.subspan(address, width));
    }
    void store(std::span<Byte> eeprom, std::uint64_t number) const {
        const unsigned others = kind == Kind::choice ? eeprom[address] & ~own_bits() : 0U;
        store_big_endian(eeprom.subspan(address, width), number | others);
    }

    void store_flag(std::span<Byte> eeprom, bool is_set) const {
        eeprom[address] = low_byte((eeprom[address] & ~mask) | (is_set ? on : off));
    }

    // For a `byte_list`.
    ByteView list(ByteView eeprom) const { return eeprom.subspan(address + 1, value(eeprom)); }
    void store_list(std::span<Byte> eeprom, ByteView bytes) const;

    // What the reader goes by: the stored number, or the default if that is out of range.
    [[gnu::always_inline]] unsigned wide_value(ByteView eeprom) const {
        const unsigned number = stored(eeprom);
        return allows(number) ? number : initial;
    }
    [[gnu::always_inline]] Byte value(ByteView eeprom) const {
        return low_byte(wide_value(eeprom));
    }
    [[gnu::always_inline]] bool is_on(ByteView eeprom) const {
        return (value(eeprom) & mask) == on;
    }
    Micros duration(ByteView eeprom) const {
        const bool is_fine = fine_flag != nullptr && fine_flag->is_on(eeprom);
        return wide_value(eeprom) * (is_fine ? fine_unit : unit);
    }
    std::string_view choice_name(ByteView eeprom) const {
        return std::ranges::find(choices, value(eeprom), &Choice::value)->name;
    }

    template <typename Enum>
    [[gnu::always_inline]] Enum as(ByteView eeprom) const {
        return static_cast<Enum>(value(eeprom));
    }

    std::string_view name;
    std::size_t address = 0;
    Kind kind = Kind::number;
    std::uint16_t initial = 0;
    std::uint16_t min = 0;
    std::uint16_t max = UINT8_MAX;
    Micros unit{};
    std::span<const Choice> choices;
    Byte mask = 0;
    Byte on = 0;
    Byte off = 0;
    ByteView initial_bytes;
    // A duration counts in `fine_unit` while this flag is on.
    const Parameter* fine_flag = nullptr;
    Micros fine_unit{};
    Byte width = 1;        // Of a number or a duration, in bytes.
    Byte unused_bits = 0;  // A number with one of these is out of range.
};

using ParameterTable = std::span<const Parameter* const>;

// A new value for one parameter.
struct SettingChange {
    // Leaves all other bytes and bits as they are.
    void store_in(std::span<Byte> target) const;

    const Parameter* parameter = nullptr;
    Bytes eeprom;  // Holds the value at the parameter's address.
};

// Stores every parameter's default.
void store_defaults(ParameterTable table, std::span<Byte> eeprom);

// Tells of each parameter among the `count` bytes from `first` that is out of its range.
void note_out_of_range(ParameterTable table, ByteView eeprom, std::size_t first, std::size_t count,
                       Outputs& outputs);

namespace parameter {

struct Range {
    std::uint16_t min;
    std::uint16_t max;
};

inline constexpr std::array<Choice, 4> antenna_choices{{{"1", 1}, {"2", 2}, {"3", 4}, {"4", 8}}};

constexpr Parameter number(std::string_view name, std::size_t address, std::uint16_t initial,
                           Range range) {
    return {name, address, Parameter::Kind::number, initial, range.min, range.max};
}

constexpr Parameter duration(std::string_view name, std::size_t address, std::uint16_t initial,
                             Range range, Micros unit) {
    return {name, address, Parameter::Kind::duration, initial, range.min, range.max, unit};
}

constexpr Parameter in_two_bytes(Parameter narrow) {
    narrow.width = 2;
    return narrow;
}

constexpr Parameter finer_with(const Parameter& flag, Micros unit, Parameter coarse) {
    coarse.fine_flag = &flag;
    coarse.fine_unit = unit;
    return coarse;
}

constexpr Parameter choice(std::string_view name, std::size_t address, Byte initial,
                           std::span<const Choice> choices) {
    return {.name = name,
            .address = address,
            .kind = Parameter::Kind::choice,
            .initial = initial,
            .choices = choices};
}

constexpr Parameter in_bits(Byte mask, Parameter whole_byte) {
    whole_byte.mask = mask;
    return whole_byte;
}

constexpr Parameter without_bits(Byte unused, Parameter number) {
    number.unused_bits = unused;
    return number;
}

// The flag is on while its bit is clear.
constexpr Parameter inverted(Parameter flag) {
    std::swap(flag.on, flag.off);
    return flag;
}

constexpr Parameter bit_set(std::string_view name, std::size_t address, Byte initial, Range range,
                            std::span<const Choice> bits) {
    return {name, address, Parameter::Kind::bit_set, initial, range.min, range.max, {}, bits};
}

// One bit of a byte that goes up to `max`.
constexpr Parameter flag(std::string_view name, std::size_t address, Byte initial, Byte bit = 1,
                         Byte max = 1) {
    return {name, address, Parameter::Kind::flag, initial, 0, max, {}, {}, bit, bit, 0};
}

constexpr Parameter bytes(std::string_view name, std::size_t address, ByteView initial,
                          Parameter::Kind kind = Parameter::Kind::bytes) {
    return {.name = name, .address = address, .kind = kind, .initial_bytes = initial};
}

}  // namespace parameter
}  // namespace uhfsim
