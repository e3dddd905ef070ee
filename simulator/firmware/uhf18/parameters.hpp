#pragma once

#include "protocol/uhf18/commands.hpp"
#include "simulator/firmware/parameter.hpp"

namespace uhfsim::uhf18 {

// It starts with the block that command 36 reads. No command shows the addresses after that block.
using Eeprom = std::array<Byte, 29>;

enum class Mode : Byte { command, timed, trigger_low, trigger_high };
// The first four are the banks.
enum class Source : Byte { reserved, epc, tid, user, list, single, eas };

inline constexpr unsigned usual_baud = 57600;
// By their codes, of which 3 and 4 stand for none.
inline constexpr std::array<unsigned, 7> baud_rates{9600, 19200, 38400, 0, 0, 57600, 115200};

namespace setting {

using namespace std::chrono_literals;
using namespace parameter;

inline constexpr Byte usual_flags = 0x02;  // Of offset 5.

// clang-format off
inline constexpr std::array<Choice, 2> wiegand_formats{{{"26", 0}, {"34", 1}}};
inline constexpr std::array<Choice, 4> modes{{
    {"command", 0}, {"timed", 1}, {"trigger_low", 2}, {"trigger_high", 3}}};
inline constexpr std::array<Choice, 2> types{{{"gen2", 0}, {"6b", 1}}};
inline constexpr std::array<Choice, 2> outputs{{{"wiegand", 0}, {"rs232", 2}}};
inline constexpr std::array<Choice, 7> sources{{
    {"reserved", 0}, {"epc", 1}, {"tid", 2}, {"user", 3}, {"list", 4}, {"single", 5}, {"eas", 6}}};
inline constexpr std::array<Choice, 5> baud_codes{{
    {"9600", 0}, {"19200", 1}, {"38400", 2}, {"57600", 5}, {"115200", 6}}};

inline constexpr Parameter wiegand_format = in_bits(0x01, choice("wiegand_format", 0, 0, wiegand_formats));
inline constexpr Parameter low_byte_first = flag("low_byte_first", 0, 0, 0x02, 255);
inline constexpr Parameter wiegand_gap    = duration("wiegand_gap", 1, 30, {0, 255}, 10ms);
inline constexpr Parameter pulse_width    = duration("pulse_width", 2, 10, {1, 255}, 10us);
inline constexpr Parameter pulse_period   = duration("pulse_period", 3, 15, {1, 255}, 100us);
inline constexpr Parameter mode           = in_bits(0x03, choice("mode", 4, 0, modes));
inline constexpr Parameter tag_type       = in_bits(0x01, choice("tag_type", 5, 0, types));
inline constexpr Parameter output         = in_bits(0x02, choice("output", 5, 2, outputs));
inline constexpr Parameter beep_on_read   = inverted(flag("beep_on_read", 5, usual_flags, 0x04, 255));
inline constexpr Parameter start_in_bytes = flag("start_in_bytes", 5, usual_flags, 0x08, 255);
inline constexpr Parameter syris          = flag("syris", 5, usual_flags, 0x10, 255);
inline constexpr Parameter source         = choice("source", 6, 4, sources);
inline constexpr Parameter start          = number("start", 7, 2, {0, 255});
inline constexpr Parameter words          = number("words", 8, 6, {1, 32});
inline constexpr Parameter repeat_time    = duration("repeat_time", 9, 0, {0, 255}, 1s);
inline constexpr Parameter eas_accuracy   = number("eas_accuracy", 10, 8, {0, 8});
inline constexpr Parameter syris_offset   = duration("syris_offset", 11, 5, {0, 100}, 1ms);

inline constexpr Parameter address        = number("address", 12, 0, {0, 254});
inline constexpr Parameter baud           = choice("baud", 13, 5, baud_codes);
inline constexpr Parameter band           = number("band", 14, 4, {0, 4});
inline constexpr Parameter first_channel  = number("first_channel", 15, 0, {0, 62});
inline constexpr Parameter last_channel   = number("last_channel", 16, 14, {0, 62});
inline constexpr Parameter power          = number("power", 17, 30, {0, 30});
inline constexpr Parameter scan_time      = duration("scan_time", 18, 10, {3, 255}, 100ms);
inline constexpr Parameter off_delay      = duration("off_delay", 19, 0, {0, 254}, 1s);
inline constexpr Parameter interval       = in_two_bytes(duration("interval", 20, 100, {10, 1000}, 1ms));

inline constexpr std::array all{
    &wiegand_format, &low_byte_first, &wiegand_gap, &pulse_width, &pulse_period, &mode, &tag_type,
    &output, &beep_on_read, &start_in_bytes, &syris, &source, &start, &words, &repeat_time,
    &eas_accuracy, &syris_offset, &address, &baud, &band, &first_channel, &last_channel, &power,
    &scan_time, &off_delay, &interval};
// clang-format on

}  // namespace setting

inline bool uses_wiegand(const Eeprom& eeprom) {
    return setting::output.value(eeprom) == 0;
}

inline Eeprom default_eeprom(ParameterTable table) {
    Eeprom eeprom{};
    store_defaults(table, eeprom);
    return eeprom;
}

}  // namespace uhfsim::uhf18
