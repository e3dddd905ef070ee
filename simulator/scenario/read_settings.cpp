#include <bitset>

#include "protocol/vi83/commands.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/read.hpp"

namespace uhfsim {
namespace {

// The addresses that a section has given a value.
using Given = std::bitset<a0::eeprom_size>;

Byte read_steps(const Parameter& parameter, const Value& value, Micros unit) {
    const Micros duration = value.duration();
    const auto steps = duration / unit;
    if (duration % unit != Micros::zero() || steps < parameter.min || steps > parameter.max) {
        value.fail("wanted ", format_duration(parameter.min * unit), " to ",
                   format_duration(parameter.max * unit), " in steps of ", format_duration(unit),
                   ", but found ", quote(value.text()));
    }
    return low_byte(steps);
}

Byte read_choice(const Parameter& parameter, const Value& value) {
    return parameter.choices[value.one_of(names_in(parameter.choices))].value;
}

Byte read_bits(const Parameter& parameter, const Value& value) {
    Byte bits = 0;
    for (const Value& item : value.one_or_many()) {
        bits |= read_choice(parameter, item);
    }
    if (!parameter.allows(bits)) {
        value.fail("wanted at least one of ", list_names(names_in(parameter.choices)));
    }
    return bits;
}

// Four digits have always been hex here, so only other numbers can be decimal.
void read_hex_port(const Value& value, std::span<Byte> target) {
    constexpr std::size_t hex_digits = 4;
    const std::string& text = value.text();
    const bool is_decimal = text.find_first_not_of("0123456789") == std::string::npos;
    if (is_decimal && text.size() != hex_digits) {
        store_big_endian(target, value.number(0, UINT16_MAX));
        return;
    }
    value.hex_into(target);
    if (is_decimal && !value.is_json_number() && parse_number(text) != big_endian(target)) {
        std::array<Byte, 2> meant{};
        store_big_endian(meant, value.number(0, UINT16_MAX));
        value.warn(Warnings::Kind::number_as_hex, text, " is read as hex, and so is port ",
                   big_endian(target), "; write 0x", Hex{meant}, " for port ", text, ", or 0x",
                   text, " to keep it");
    }
}

void read_setting(const Parameter& parameter, const Value& value, std::span<Byte> eeprom) {
    Byte& stored = eeprom[parameter.address];
    switch (parameter.kind) {
        case Parameter::Kind::number:
            stored = value.byte(parameter.min, parameter.max);
            break;
        case Parameter::Kind::duration:
            stored = read_steps(parameter, value, parameter.unit);
            break;
        case Parameter::Kind::choice:
            stored = read_choice(parameter, value);
            break;
        case Parameter::Kind::bit_set:
            stored = read_bits(parameter, value);
            break;
        case Parameter::Kind::flag:
            stored = low_byte((stored & ~parameter.mask) |
                              (value.boolean() ? parameter.on : parameter.off));
            break;
        case Parameter::Kind::bytes:
            value.hex_into(eeprom.subspan(parameter.address, parameter.size()));
            break;
        case Parameter::Kind::ip:
            value.ipv4_into(eeprom.subspan(parameter.address, parameter.size()));
            break;
        case Parameter::Kind::hex_port:
            read_hex_port(value, eeprom.subspan(parameter.address, parameter.size()));
            break;
    }
}

// Its unit depends on another setting, which a time under the slow unit's range turns on.
void read_a0_interval(const Mapping& settings, const Value& value, a0::Eeprom& eeprom) {
    using namespace a0::setting;
    bool is_fast = value.duration() < interval.min * interval.unit;
    settings.read_flag(fast_interval.name, is_fast);
    eeprom[fast_interval.address] = is_fast ? fast_interval.on : fast_interval.off;
    eeprom[interval.address] =
        read_steps(interval, value, is_fast ? fast_interval_unit : interval.unit);
}

Given read_bytes_by_address(const Value& section, std::span<Byte> eeprom, bool needs_0x) {
    Given given;
    for (const auto& [key, values] : section.entries()) {
        if (needs_0x && !key.text().starts_with("0x") && !key.text().starts_with("0X")) {
            key.fail("write the address ", quote(key.text()), " with its 0x, as in 0x65: the ",
                     "manuals give addresses in hex, and a bare number would be decimal");
        }
        std::size_t address = key.number(0, eeprom.size() - 1);
        for (const Value& value : values.one_or_many()) {
            if (address == eeprom.size()) {
                value.fail("this byte would lie past the end of the EEPROM");
            }
            if (given[address]) {
                value.fail("address 0x", HexByte{low_byte(address)}, " is given twice");
            }
            given.set(address);
            eeprom[address++] = value.byte();
        }
    }
    return given;
}

}  // namespace

void read_a0_eeprom(const Mapping& section, a0::Eeprom& eeprom) {
    if (const auto value = section.find("settings")) {
        const Mapping settings(*value, "a0 settings", names_in(a0::setting::all));
        for (const Parameter* parameter : a0::setting::all) {
            const auto setting = settings.find(parameter->name);
            if (setting && parameter == &a0::setting::interval) {
                read_a0_interval(settings, *setting, eeprom);
            } else if (setting) {
                read_setting(*parameter, *setting, eeprom);
            }
        }
    }
    if (const auto value = section.find("eeprom")) {
        read_bytes_by_address(*value, eeprom, true);
    }
}

std::optional<unsigned> read_vi83_eeprom(const Mapping& section, vi83::Eeprom& eeprom) {
    const Parameter& baud = vi83::setting::baud;
    std::optional<Byte> baud_code;
    if (const auto value = section.find("settings")) {
        const Mapping settings(*value, "vi83 settings", names_in(vi83::setting::all));
        for (const Parameter* parameter : vi83::setting::all) {
            if (const auto setting = settings.find(parameter->name)) {
                read_setting(*parameter, *setting, eeprom);
            }
        }
        if (settings.find(baud.name)) {
            baud_code = eeprom[baud.address];
        }
    }
    const auto value = section.find("eeprom");
    if (value && read_bytes_by_address(*value, eeprom, false)[baud.address]) {
        const Byte code = eeprom[baud.address];
        if (!baud.allows(code)) {
            value->fail("offset 0 is the baud code, from 0 to 8, but is ", code);
        }
        if (baud_code.value_or(code) != code) {
            value->fail("offset 0 and `settings` give two different baud rates; a reader has one");
        }
        baud_code = code;
    }
    return baud_code ? std::optional(vi83::baud_rates[*baud_code]) : std::nullopt;
}

}  // namespace uhfsim
