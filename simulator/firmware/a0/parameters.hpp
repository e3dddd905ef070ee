#pragma once

#include "protocol/a0/commands.hpp"
#include "simulator/firmware/parameter.hpp"

namespace uhfsim::a0 {

inline constexpr std::size_t eeprom_size = 256;
inline constexpr Byte unused_eeprom_byte = 0xFF;
using Eeprom = std::array<Byte, eeprom_size>;

enum class Mode : Byte { command = 1, timed, trigger };
enum class Output : Byte { rs485 = 1, wiegand, rs232 };
enum class Wiegand : Byte { bits26 = 1, bits34, bits32 };
enum class TagMode : Byte { single, multi, single_6b };
enum class AntennaMode : Byte { lowest = 1, all = 4 };

namespace setting {

using namespace std::chrono_literals;
using namespace parameter;

inline constexpr std::array<Choice, 3> modes{{{"command", 1}, {"timed", 2}, {"trigger", 3}}};
inline constexpr std::array<Choice, 3> outputs{{{"rs485", 1}, {"wiegand", 2}, {"rs232", 3}}};
inline constexpr std::array<Choice, 3> wiegand_formats{{{"26", 1}, {"34", 2}, {"32", 3}}};
inline constexpr std::array<Choice, 3> tag_modes{{{"single", 0}, {"multi", 1}, {"6b", 2}}};
inline constexpr std::array<Choice, 2> antenna_modes{{{"lowest", 1}, {"all", 4}}};
inline constexpr std::array<Choice, 2> regions{{{"us", 0}, {"eu", 1}}};
inline constexpr std::array<Byte, 4> default_product_id{0x38, 0x32, 0x32, 0x30};
inline constexpr std::array<Byte, 7> default_hop_channels{0x01, 0x04, 0x10, 0x40, 0x00, 0x01, 0x02};

// clang-format off
inline constexpr Parameter product_id      = bytes("product_id", 0x20, default_product_id);
inline constexpr Parameter device          = number("device", 0x64, 0, {0, 255});
inline constexpr Parameter power           = number("power", 0x65, 150, {0, 150});
inline constexpr Parameter mode            = choice("mode", 0x70, 1, modes);
inline constexpr Parameter fast_interval   = flag("fast_interval", 0xC8, 0);
inline constexpr Parameter interval        = finer_with(fast_interval, 1ms,
                                             duration("interval", 0x71, 10, {10, 100}, 10ms));
inline constexpr Parameter output          = choice("output", 0x72, 3, outputs);
inline constexpr Parameter wiegand_format  = choice("wiegand_format", 0x73, 1, wiegand_formats);
inline constexpr Parameter pulse_width     = duration("pulse_width", 0x74, 10, {1, 255}, 10us);
inline constexpr Parameter pulse_period    = duration("pulse_period", 0x75, 16, {1, 255}, 100us);
inline constexpr Parameter wiegand_repeats = number("wiegand_repeats", 0x76, 1, {1, 3});
inline constexpr Parameter wiegand_gap     = duration("wiegand_gap", 0x77, 1, {1, 10}, 10ms);
inline constexpr Parameter repeat_time     = duration("repeat_time", 0x7A, 1, {0, 255}, 1s);
inline constexpr Parameter repeat_filter{.name = "repeat_filter", .address = 0x7B,
    .kind = Parameter::Kind::flag, .initial = 2, .min = 1, .max = 2, .mask = 0xFF, .on = 1, .off = 2};
inline constexpr Parameter trigger_enabled = flag("trigger_enabled", 0x80, 1, 0x01, 0x0F);
inline constexpr Parameter trigger_high    = flag("trigger_high", 0x81, 1, 0x01, 0x0F);
inline constexpr Parameter off_delay       = duration("off_delay", 0x84, 10, {0, 240}, 100ms);
inline constexpr Parameter tag_mode        = choice("tag_mode", 0x87, 0, tag_modes);
inline constexpr Parameter antenna_mode    = choice("antenna_mode", 0x89, 1, antenna_modes);
inline constexpr Parameter antennas        = bit_set("antennas", 0x8A, 1, {0, 15}, antenna_choices);
inline constexpr Parameter channel         = number("channel", 0x90, 0, {0, 50});
inline constexpr Parameter hop_channels    = bytes("hop_channels", 0x92, default_hop_channels);
inline constexpr Parameter relay_time      = duration("relay_time", 0xC6, 1, {1, 255}, 1s);
inline constexpr Parameter relay_on_read   = flag("relay_on_read", 0xC7, 0);
inline constexpr Parameter calibrated      = flag("calibrated", 0xCA, 0);
inline constexpr Parameter report_rssi     = flag("report_rssi", 0xCB, 0);
inline constexpr Parameter report_tid      = flag("report_tid", 0xCD, 0);
inline constexpr Parameter region          = choice("region", 0xCE, 0, regions);
// clang-format on

inline constexpr std::array all{&product_id,    &device,          &power,          &mode,
                                &interval,      &output,          &wiegand_format, &pulse_width,
                                &pulse_period,  &wiegand_repeats, &wiegand_gap,    &repeat_time,
                                &repeat_filter, &trigger_enabled, &trigger_high,   &off_delay,
                                &tag_mode,      &antenna_mode,    &antennas,       &channel,
                                &hop_channels,  &relay_time,      &relay_on_read,  &fast_interval,
                                &calibrated,    &report_rssi,     &report_tid,     &region};

}  // namespace setting

// This byte is no setting of its own: it follows the reader's one baud rate.
inline constexpr std::size_t baud_address = 0x85;

inline void store_baud(Eeprom& eeprom, unsigned baud) {
    const auto* const rate = std::ranges::find(baud_rates, baud);
    eeprom[baud_address] =
        rate != baud_rates.end() ? low_byte(rate - baud_rates.begin()) : unused_eeprom_byte;
}

// The rate that the next restart sets, if any.
inline std::optional<unsigned> stored_baud(const Eeprom& eeprom) {
    const Byte code = eeprom[baud_address];
    return code < baud_rates.size() ? std::optional(baud_rates[code]) : std::nullopt;
}

inline Eeprom default_eeprom() {
    Eeprom eeprom;
    eeprom.fill(unused_eeprom_byte);
    store_defaults(setting::all, eeprom);
    store_baud(eeprom, baud_rates.front());
    return eeprom;
}

}  // namespace uhfsim::a0
