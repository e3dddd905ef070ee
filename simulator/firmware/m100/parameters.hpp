#pragma once

#include "simulator/firmware/parameter.hpp"

namespace uhfsim::m100 {

// No command shows these bytes as a block, so their addresses are ours.
using Eeprom = std::array<Byte, 268>;

inline constexpr std::array<unsigned, 5> baud_rates{9600, 19200, 38400, 57600, 115200};

namespace setting {

using namespace std::chrono_literals;
using namespace parameter;

// clang-format off
inline constexpr std::array<Choice, 5> baud_codes{{
    {"9600", 0}, {"19200", 1}, {"38400", 2}, {"57600", 3}, {"115200", 4}}};
inline constexpr std::array<Choice, 5> regions{{
    {"china900", 1}, {"us", 2}, {"eu", 3}, {"china800", 4}, {"korea", 6}}};
inline constexpr std::array<Byte, 255> no_channels{};

inline constexpr Parameter baud         = choice("baud", 0, 4, baud_codes);
inline constexpr Parameter power        = in_two_bytes({"power", 1, Parameter::Kind::hundredths, 2600, 0, 65535});
inline constexpr Parameter interval     = in_two_bytes(duration("interval", 3, 28, {1, 10000}, 1ms));
inline constexpr Parameter sleep_time   = duration("sleep_time", 5, 0, {0, 30}, 1min);
inline constexpr Parameter region       = choice("region", 6, 1, regions);
inline constexpr Parameter channel      = number("channel", 7, 0, {0, 255});
inline constexpr Parameter hopping      = flag("hopping", 8, 1);
inline constexpr Parameter mixer_gain   = number("mixer_gain", 9, 2, {0, 255});
inline constexpr Parameter if_gain      = number("if_gain", 10, 6, {0, 255});
inline constexpr Parameter threshold    = in_two_bytes(number("threshold", 11, 176, {0, 65535}));
inline constexpr Parameter hop_channels = {.name = "hop_channels", .address = 13,
                                           .kind = Parameter::Kind::byte_list, .max = 254,
                                           .initial_bytes = no_channels};

inline constexpr std::array all{&baud, &power, &interval, &sleep_time, &region, &channel, &hopping,
                                &mixer_gain, &if_gain, &threshold, &hop_channels};
// clang-format on

}  // namespace setting

// The bytes of the parameters from `first` to `last`.
inline std::span<Byte> bytes_from(Eeprom& eeprom, const Parameter& first, const Parameter& last) {
    return std::span(eeprom).first(last.address + last.size()).subspan(first.address);
}

}  // namespace uhfsim::m100
