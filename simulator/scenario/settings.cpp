#include "simulator/scenario/settings.hpp"

#include <cmath>

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/key_writer.hpp"

namespace uhfsim {
namespace {

constexpr double hundred = 100;

std::uint64_t read_steps(const Parameter& parameter, const Value& value, Micros unit) {
    const Micros duration = value.duration();
    const auto steps = duration / unit;
    if (duration % unit != Micros::zero() || steps < parameter.min || steps > parameter.max) {
        value.fail("wanted ", format_duration(parameter.min * unit), " to ",
                   format_duration(parameter.max * unit), " in steps of ", format_duration(unit),
                   ", but found ", quote(value.text()));
    }
    return steps;
}

Byte read_choice(const Parameter& parameter, const Value& value) {
    // A name that is a number may be written as any number is, such as 0xFF for 255.
    const std::optional<std::uint64_t> number = parse_number(value.text());
    const auto same = std::ranges::find_if(parameter.choices, [&](const Choice& choice) {
        return number && parse_number(choice.name) == number;
    });
    return same != parameter.choices.end()
               ? same->value
               : parameter.choices[value.one_of(names_in(parameter.choices))].value;
}

std::uint64_t read_number(const Parameter& parameter, const Value& value) {
    const std::uint64_t number = value.number(parameter.min, parameter.max);
    if ((number & parameter.unused_bits) != 0) {
        value.fail("wanted a number with none of the bits 0x", HexByte{parameter.unused_bits},
                   ", but found ", quote(value.text()));
    }
    return number;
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
        value.remark(Remarks::Kind::number_as_hex, text, " is read as hex, and so is port ",
                     big_endian(target), "; write 0x",
                     hex_number(value.number(0, UINT16_MAX), target.size()), " for port ", text,
                     ", or 0x", text, " to keep it");
    }
}

std::uint64_t read_hundredths(const Parameter& parameter, const Value& value) {
    constexpr double tolerance = 1e-6;
    const double exact = value.real(0, parameter.max / hundred) * hundred;
    if (std::abs(exact - std::round(exact)) > tolerance) {
        value.fail("wanted two decimals at most, but found ", quote(value.text()));
    }
    return static_cast<std::uint64_t>(std::round(exact));
}

Bytes read_byte_list(const Parameter& parameter, const Value& value) {
    Bytes bytes;
    for (const Value& item : value.one_or_many()) {
        if (bytes.size() == parameter.max) {
            item.fail("the list may have ", parameter.max, " numbers at most");
        }
        bytes.push_back(item.byte());
    }
    return bytes;
}

void read_setting(const Parameter& parameter, const Value& value, std::span<Byte> eeprom) {
    switch (parameter.kind) {
        case Parameter::Kind::number:
            parameter.store(eeprom, read_number(parameter, value));
            break;
        case Parameter::Kind::duration:
            parameter.store(eeprom, read_steps(parameter, value, parameter.unit));
            break;
        case Parameter::Kind::choice:
            parameter.store(eeprom, read_choice(parameter, value));
            break;
        case Parameter::Kind::bit_set:
            parameter.store(eeprom, read_bits(parameter, value));
            break;
        case Parameter::Kind::flag:
            parameter.store_flag(eeprom, value.boolean());
            break;
        case Parameter::Kind::bytes:
            value.hex_into(eeprom.subspan(parameter.address, parameter.size()));
            break;
        case Parameter::Kind::ip:
        case Parameter::Kind::hex_ip:
            value.ipv4_into(eeprom.subspan(parameter.address, parameter.size()));
            break;
        case Parameter::Kind::hex_port:
            read_hex_port(value, eeprom.subspan(parameter.address, parameter.size()));
            break;
        case Parameter::Kind::hundredths:
            parameter.store(eeprom, read_hundredths(parameter, value));
            break;
        case Parameter::Kind::byte_list:
            parameter.store_list(eeprom, read_byte_list(parameter, value));
            break;
    }
}

// Its unit depends on a flag, which a time under the coarse unit's range turns on.
void read_fine_duration(const Parameter& parameter, const Mapping& settings,
                        std::span<Byte> eeprom) {
    const Parameter& flag = *parameter.fine_flag;
    const Value value = settings.require(parameter.name);
    bool is_fine = value.duration() < parameter.min * parameter.unit;
    settings.read_flag(flag.name, is_fine);
    eeprom[flag.address] = is_fine ? flag.on : flag.off;
    parameter.store(eeprom,
                    read_steps(parameter, value, is_fine ? parameter.fine_unit : parameter.unit));
}

// Null if the name cannot say what is stored.
Json setting_json(const Parameter& parameter, ByteView eeprom) {
    const ByteView bytes = eeprom.subspan(parameter.address, parameter.size());
    if (parameter.initial_bytes.empty() && !parameter.allows(parameter.stored(eeprom))) {
        return {};
    }
    Json names = Json::array();
    unsigned unnamed_bits = parameter.stored(eeprom);
    switch (parameter.kind) {
        case Parameter::Kind::number:
            return parameter.stored(eeprom);
        case Parameter::Kind::duration:
            return format_duration(parameter.duration(eeprom));
        case Parameter::Kind::choice:
            return parameter.choice_name(eeprom);
        case Parameter::Kind::flag:
            return parameter.is_on(eeprom);
        case Parameter::Kind::bytes:
            return to_hex(bytes);
        case Parameter::Kind::ip:
        case Parameter::Kind::hex_ip:
            return format_ipv4(bytes);
        case Parameter::Kind::hex_port:
            return "0x" + to_hex(bytes);
        case Parameter::Kind::hundredths:
            return parameter.stored(eeprom) / hundred;
        case Parameter::Kind::byte_list:
            return copy_of(parameter.list(eeprom));
        case Parameter::Kind::bit_set:
            for (const Choice& bit : parameter.choices) {
                if ((unnamed_bits & bit.value) != 0) {
                    names.push_back(bit.name);
                    unnamed_bits -= bit.value;
                }
            }
    }
    return unnamed_bits == 0 ? names : Json();
}

}  // namespace

GivenBytes read_named_settings(const Mapping& settings, ParameterTable table,
                               std::span<Byte> eeprom) {
    GivenBytes given;
    for (const Parameter* parameter : table) {
        const auto value = settings.find(parameter->name);
        if (!value) {
            continue;
        }
        if (parameter->fine_flag != nullptr) {
            read_fine_duration(*parameter, settings, eeprom);
        } else {
            read_setting(*parameter, *value, eeprom);
        }
        given.set(parameter->address);
    }
    return given;
}

std::vector<SettingChange> read_setting_changes(const Mapping& settings, ParameterTable table) {
    std::vector<SettingChange> changes;
    for (const Parameter* const& parameter : table) {
        // A dialect may have several blocks with the same addresses, so each value is read apart.
        Bytes eeprom(GivenBytes().size() + parameter->size());
        if (read_named_settings(settings, {&parameter, 1}, eeprom).none()) {
            continue;
        }
        if (parameter->fine_flag != nullptr && !settings.find(parameter->fine_flag->name)) {
            changes.push_back({parameter->fine_flag, eeprom});
        }
        changes.push_back({parameter, std::move(eeprom)});
    }
    std::ranges::sort(changes, {},
                      [](const SettingChange& change) { return change.parameter->name; });
    return changes;
}

void write_setting_changes(KeyWriter& settings, std::span<const SettingChange> changes) {
    for (const SettingChange& change : changes) {
        settings.put(change.parameter->name, setting_json(*change.parameter, change.eeprom));
    }
}

Mapping settings_of(const Mapping& section, std::string_view what, Names names) {
    return {section.or_nothing("settings"), what, names};
}

GivenBytes read_bytes(const Mapping& section, std::string_view name, std::span<Byte> eeprom,
                      Addresses addresses) {
    const bool needs_0x = addresses == Addresses::hex;
    GivenBytes given;
    for (const auto& [key, values] : section.or_nothing(name).entries()) {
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

void name_settings(KeyWriter& settings, ParameterTable table, ByteView eeprom,
                   std::span<Byte> usual) {
    if (settings.form().names_settings) {
        always_name_settings(settings, table, eeprom, usual);
    }
}

void always_name_settings(KeyWriter& settings, ParameterTable table, ByteView eeprom,
                          std::span<Byte> usual) {
    for (const Parameter* parameter : table) {
        Json value = setting_json(*parameter, eeprom);
        if (value.is_null()) {
            continue;
        }
        bool is_changed = false;
        for (std::size_t offset = 0; offset < parameter->size(); ++offset) {
            const std::size_t address = parameter->address + offset;
            const Byte changed = (eeprom[address] ^ usual[address]) & parameter->own_bits();
            usual[address] ^= changed;
            is_changed = is_changed || changed != 0;
        }
        settings.put_stated(parameter->name, is_changed, std::move(value));
    }
}

void write_bytes(KeyWriter& keys, std::string_view name, ByteView eeprom, ByteView usual,
                 Addresses addresses) {
    KeyWriter bytes(keys.form());
    for (std::size_t address = 0; address < eeprom.size(); ++address) {
        bytes.put(addresses == Addresses::hex ? concat("0x", HexByte{low_byte(address)})
                                              : concat(address),
                  eeprom[address], usual[address]);
    }
    keys.put_items(name, bytes.take());
}

}  // namespace uhfsim
