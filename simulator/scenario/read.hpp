#pragma once

#include "simulator/scenario/advice.hpp"
#include "simulator/scenario/reader_names.hpp"
#include "simulator/world/verdict/expectation.hpp"

// The parts of a scenario, each from its Value. All throw InputError.
namespace uhfsim {

// read_reader.cpp. One with no name is left without.
ReaderSpec read_reader(const Value& value);
std::vector<std::string_view> reader_keys();

// read_tag.cpp. One with no name is left without.
TagSpec read_tag(const Value& value, const ReaderNames& readers);
Password read_password(const Value& value);
std::uint16_t read_pc(const Value& value);
std::set<std::size_t> read_protection(const Value& value);
double read_miss_run(const Value& value);
Byte read_rssi(const Value& value);
int read_tenths_of_degrees(const Value& value);

inline constexpr std::size_t max_user_words = 512;
inline constexpr auto signal_keys =
    keys("min_power", "min_write_power", "read_rate", "miss_run", "temperature", "rssi");
inline constexpr auto gen2_keys =
    keys("chip", "epc", "pc", "tid", "user", "epc_words", "user_words", "access_password",
         "kill_password", "locks", "eas", "read_protected", "killed");
inline constexpr auto block_keys = keys("id", "data");

// read_tag_change.cpp
action::SetTag read_tag_change(const Value& value, const ReaderNames& readers);

// read_fault.cpp
Fault read_fault(const Value& value, const ReaderNames& readers);

// read_action.cpp
Action read_action(const Value& value, const ReaderNames& readers);
TimedAction read_timed_action(const Value& value, const ReaderNames& readers);

// read_expectation.cpp
Expectation read_expectation(const Value& value, const ReaderNames& readers);

}  // namespace uhfsim
