#pragma once

#include "simulator/firmware/uhf18/parameters.hpp"

// A parameter that uhf18 has too is at the same address, as the two share their handlers.
namespace uhfsim::uhf288 {

// With these two, every tag answers either target.
inline constexpr Byte automatic_session = 0xFF;
inline constexpr Byte other_automatic_session = 0xFD;

namespace setting {

using namespace std::chrono_literals;
using namespace parameter;
using uhf18::setting::address, uhf18::setting::baud, uhf18::setting::first_channel,
    uhf18::setting::last_channel, uhf18::setting::tag_type, uhf18::setting::repeat_time,
    uhf18::setting::beep_on_read;

// clang-format off
inline constexpr auto modes = std::span(uhf18::setting::modes).first(3);
inline constexpr std::array<Choice, 10> bands{{
    {"1", 1}, {"2", 2}, {"3", 3}, {"4", 4}, {"6", 6}, {"7", 7}, {"8", 8}, {"9", 9}, {"10", 10}, {"12", 12}}};
inline constexpr std::array<Choice, 5> intervals{{
    {"10ms", 0}, {"20ms", 1}, {"30ms", 2}, {"50ms", 3}, {"100ms", 4}}};
inline constexpr std::array<Micros, 5> interval_times{10ms, 20ms, 30ms, 50ms, 100ms};
inline constexpr std::array<Choice, 5> sessions{{
    {"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}, {"255", automatic_session}}};

inline constexpr Parameter mode          = choice("mode", uhf18::setting::mode.address, 0, modes);
inline constexpr Parameter band          = choice("band", uhf18::setting::band.address, 4, bands);
inline constexpr Parameter power         = number("power", uhf18::setting::power.address, 30, {0, 33});
inline constexpr Parameter scan_time     = duration("scan_time", uhf18::setting::scan_time.address, 10, {0, 255}, 100ms);
inline constexpr Parameter interval      = choice("interval", 20, 4, intervals);
inline constexpr Parameter antennas      = bit_set("antennas", 22, 1, {1, 15}, antenna_choices);
inline constexpr Parameter antenna_check = flag("antenna_check", 23, 0);
inline constexpr Parameter wide_buffer   = flag("wide_buffer", 24, 0);
inline constexpr Parameter q             = without_bits(0x30, number("q", 25, 4, {0, 0xCF}));
inline constexpr Parameter session       = choice("session", 26, 0, sessions);
inline constexpr Parameter tid_start     = number("tid_start", 27, 0, {0, 255});
inline constexpr Parameter tid_words     = number("tid_words", 28, 0, {0, 15});

inline constexpr std::array all{
    &mode, &tag_type, &beep_on_read, &repeat_time, &address, &baud, &band, &first_channel,
    &last_channel, &power, &scan_time, &interval, &antennas, &antenna_check, &wide_buffer, &q,
    &session, &tid_start, &tid_words};
// clang-format on

}  // namespace setting
}  // namespace uhfsim::uhf288
