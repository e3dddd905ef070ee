#pragma once

#include "simulator/scenario/advice.hpp"
#include "simulator/scenario/reader_names.hpp"
#include "simulator/world/verdict/expectation.hpp"

// The parts of a scenario, each from its Value. All throw InputError.
namespace uhfsim {

// read_settings.cpp. `section` is a reader's `a0` or `vi83`.
void read_a0_eeprom(const Mapping& section, a0::Eeprom& eeprom);
// Gives the baud rate, if the section states one.
std::optional<unsigned> read_vi83_eeprom(const Mapping& section, vi83::Eeprom& eeprom);

// read_reader.cpp. One with no name is left without.
ReaderSpec read_reader(const Value& value);

inline constexpr auto reader_keys = keys("name", "dialect", "links", "antennas", "baud", "pace",
                                         "check_baud", "modem_lines", "a0", "vi83");
inline constexpr auto a0_keys =
    keys("version", "record", "record_antenna_zero", "beep_on_read", "settings", "eeprom");
inline constexpr auto vi83_keys = keys("version", "addressed", "terse_errors", "settings", "eeprom",
                                       "whitelist", "records", "network", "clock_offset");

// read_tag.cpp. One with no name is left without.
TagSpec read_tag(const Value& value, const ReaderNames& readers);
Password read_password(const Value& value);
int read_tenths_of_degrees(const Value& value);

inline constexpr std::size_t max_user_words = 512;
inline constexpr auto signal_keys = keys("min_power", "read_rate", "temperature", "rssi");
inline constexpr auto gen2_keys =
    keys("chip", "epc", "pc", "tid", "user", "epc_words", "user_words", "access_password",
         "kill_password", "locks", "eas", "read_protected", "killed");
inline constexpr auto block_keys = keys("id", "data", "protected");

// read_fault.cpp
Fault read_fault(const Value& value, const ReaderNames& readers);

// read_action.cpp
Action read_action(const Value& value, const ReaderNames& readers);
TimedAction read_timed_action(const Value& value, const ReaderNames& readers);

// read_expectation.cpp
Expectation read_expectation(const Value& value, const ReaderNames& readers);

}  // namespace uhfsim
