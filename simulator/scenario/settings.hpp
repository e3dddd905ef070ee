#pragma once

#include <bitset>

#include "simulator/firmware/parameter.hpp"
#include "simulator/scenario/document/value.hpp"

// A dialect's parameters in its section: by name, and as bytes by address.
namespace uhfsim {

class KeyWriter;

// The addresses that a section has given a value.
using GivenBytes = std::bitset<UINT8_MAX + 1>;

// Stores those of `table` that `settings` names.
GivenBytes read_named_settings(const Mapping& settings, ParameterTable table,
                               std::span<Byte> eeprom);
// Those of `table` that `settings` names, and any flag that a duration's unit depends on.
std::vector<SettingChange> read_setting_changes(const Mapping& settings, ParameterTable table);
void write_setting_changes(KeyWriter& settings, std::span<const SettingChange> changes);
// The `settings` of a section, if it has any. `names` are all that it may have.
Mapping settings_of(const Mapping& section, std::string_view what, Names names);

enum class Addresses : Byte { decimal, hex };

// Stores the bytes that the key `name` gives by address, one or a list.
GivenBytes read_bytes(const Mapping& section, std::string_view name, std::span<Byte> eeprom,
                      Addresses addresses);
// If the form asks for that, adds to `settings` those that differ from `usual` and that a name can
// give. It takes them into `usual`, so that `write_bytes` gives only the rest.
void name_settings(KeyWriter& settings, ParameterTable table, ByteView eeprom,
                   std::span<Byte> usual);
// The same in every form, for the settings that have no bytes in the section.
void always_name_settings(KeyWriter& settings, ParameterTable table, ByteView eeprom,
                          std::span<Byte> usual);
void write_bytes(KeyWriter& keys, std::string_view name, ByteView eeprom, ByteView usual,
                 Addresses addresses);

}  // namespace uhfsim
