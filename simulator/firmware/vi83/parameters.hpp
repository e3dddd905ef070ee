#pragma once

#include "simulator/firmware/parameter.hpp"

namespace uhfsim::vi83 {

inline constexpr std::size_t eeprom_size = 32;
using Eeprom = std::array<Byte, eeprom_size>;

enum class Mode : Byte { timed, trigger, command, timed2, trigger2 };
enum class Output : Byte { wiegand26, wiegand34, rs485, rs232, rj45 };
enum class IdSource : Byte { id, user };

inline constexpr Byte type_bit_6b = 0x01;
inline constexpr Byte type_bit_epc_c1 = 0x02;
inline constexpr Byte type_bit_gen2 = 0x04;
inline constexpr Byte type_bit_6d = 0x08;

namespace setting {

using namespace std::chrono_literals;
using namespace parameter;

// clang-format off
inline constexpr std::array<Choice, 9> baud_codes{{
    {"600", 0}, {"1200", 1}, {"2400", 2}, {"4800", 3}, {"9600", 4}, {"19200", 5}, {"38400", 6},
    {"57600", 7}, {"115200", 8}}};
inline constexpr std::array<Choice, 5> modes{{
    {"timed", 0}, {"trigger", 1}, {"command", 2}, {"timed2", 3}, {"trigger2", 4}}};
inline constexpr std::array<Choice, 3> intervals{{{"10ms", 0}, {"30ms", 1}, {"50ms", 2}}};
inline constexpr std::array<Micros, 3> interval_times{10ms, 30ms, 50ms};
inline constexpr std::array<Choice, 2> id_sources{{{"id", 0}, {"user", 1}}};
inline constexpr std::array<Choice, 5> outputs{{
    {"wiegand26", 0}, {"wiegand34", 1}, {"rs485", 2}, {"rs232", 3}, {"rj45", 4}}};
inline constexpr std::array<Choice, 4> type_bits{{
    {"6b", type_bit_6b}, {"epc_c1", type_bit_epc_c1}, {"gen2", type_bit_gen2}, {"6d", type_bit_6d}}};
inline constexpr std::array<Byte, 4> no_ip{};
inline constexpr std::array<Byte, 2> no_port{};

inline constexpr Parameter baud           = choice("baud", 0, 4, baud_codes);
inline constexpr Parameter power          = number("power", 1, 150, {0, 160});
inline constexpr Parameter first_channel  = number("first_channel", 2, 1, {1, 63});
inline constexpr Parameter antennas       = bit_set("antennas", 3, 1, {0, 15}, antenna_choices);
inline constexpr Parameter mode           = choice("mode", 4, 2, modes);
inline constexpr Parameter interval       = choice("interval", 5, 0, intervals);
inline constexpr Parameter repeat_filter  = flag("repeat_filter", 6, 0);
inline constexpr Parameter trigger_high   = flag("trigger_high", 7, 0);
inline constexpr Parameter id_source      = choice("id_source", 8, 0, id_sources);
inline constexpr Parameter whitelist_only = flag("whitelist_only", 9, 0);
inline constexpr Parameter output         = choice("output", 10, 0, outputs);
inline constexpr Parameter max_tags       = number("max_tags", 11, 2, {0, 255});
inline constexpr Parameter power2         = number("power2", 12, 150, {0, 160});
inline constexpr Parameter tag_types      = bit_set("tag_types", 13, 1, {1, 15}, type_bits);
inline constexpr Parameter pulse_width    = duration("pulse_width", 14, 40, {1, 255}, 10us);
inline constexpr Parameter pulse_period   = duration("pulse_period", 15, 200, {1, 255}, 10us);
inline constexpr Parameter id_start       = number("id_start", 16, 0, {0, 4});
inline constexpr Parameter last_channel   = number("last_channel", 17, 63, {1, 63});
inline constexpr Parameter read_6d        = number("read_6d", 18, 0x14, {0, 255});
inline constexpr Parameter repeat_time    = duration("repeat_time", 19, 120, {1, 255}, 1s);
inline constexpr Parameter beep_on_read   = flag("beep_on_read", 20, 0x01, 0x01, 0xFF);
inline constexpr Parameter collector      = flag("collector", 20, 0x01, 0x02, 0xFF);
inline constexpr Parameter high_gain      = flag("high_gain", 20, 0x01, 0x04, 0xFF);
inline constexpr Parameter networked      = flag("networked", 20, 0x01, 0x08, 0xFF);
inline constexpr Parameter address        = number("address", 21, 1, {1, 254});
inline constexpr Parameter host_ip        = bytes("host_ip", 22, no_ip, Parameter::Kind::hex_ip);
inline constexpr Parameter host_port      = bytes("host_port", 26, no_port, Parameter::Kind::hex_port);
inline constexpr Parameter transmit_only  = flag("transmit_only", 30, 0);
inline constexpr Parameter modulation     = flag("modulation", 31, 0);
// clang-format on

inline constexpr std::array all{
    &baud,          &power,        &first_channel, &antennas,       &mode,      &interval,
    &repeat_filter, &trigger_high, &id_source,     &whitelist_only, &output,    &max_tags,
    &power2,        &tag_types,    &pulse_width,   &pulse_period,   &id_start,  &last_channel,
    &read_6d,       &repeat_time,  &beep_on_read,  &collector,      &high_gain, &networked,
    &address,       &host_ip,      &host_port,     &transmit_only,  &modulation};

// `write_parameters` refuses these when they are out of range, and stores any value for the rest.
inline constexpr std::array checked{&baud, &power, &first_channel, &antennas, &mode, &last_channel};

}  // namespace setting

inline Eeprom default_eeprom() {
    Eeprom eeprom{};
    store_defaults(setting::all, eeprom);
    return eeprom;
}

}  // namespace uhfsim::vi83
