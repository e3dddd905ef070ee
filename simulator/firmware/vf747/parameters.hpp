#pragma once

#include "protocol/vf747/commands.hpp"
#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/vi83/parameters.hpp"

namespace uhfsim::vf747 {

using Block = std::array<Byte, block_size>;

// Command 04 brings the power into this range.
inline constexpr unsigned least_dbm = 20;
inline constexpr unsigned most_dbm = 33;

enum class WorkMode : Byte { automatic, command };
enum class Mode : Byte { timed, trigger };
enum class Output : Byte { rs232, rs485, network, wiegand26, wiegand34 };
enum class IdSource : Byte { id, tid };
enum class Condition : Byte { every_read, each_interval, on_arrival, on_departure, on_both };

namespace setting {

using namespace std::chrono_literals;
using namespace parameter;
using Kind = Parameter::Kind;

// clang-format off
inline constexpr auto baud_codes = std::span(vi83::setting::baud_codes).subspan(least_baud_code);
inline constexpr auto type_bits = std::span(vi83::setting::type_bits).first(3);  // No 6D.
inline constexpr std::array<Choice, 2> work_modes{{{"automatic", 0}, {"command", 1}}};
inline constexpr std::array<Byte, 4> default_ip{192, 168, 0, 100};
inline constexpr std::array<Byte, 4> default_mask{255, 255, 255, 0};
inline constexpr std::array<Byte, 4> default_gateway{192, 168, 0, 1};
inline constexpr std::array<Byte, 6> default_mac{1, 2, 3, 4, 5, 6};

// The basic block.
inline constexpr Parameter baud             = choice("baud", 0, 8, baud_codes);
inline constexpr Parameter power            = number("power", 1, 30, {0, 255});
inline constexpr Parameter first_channel    = number("first_channel", 2, 7, {0, 63});
inline constexpr Parameter last_channel     = number("last_channel", 3, 59, {0, 63});
inline constexpr Parameter modulation_depth = number("modulation_depth", 4, 0, {0, 255});
inline constexpr Parameter work_mode        = choice("work_mode", 5, 1, work_modes);
inline constexpr Parameter address          = number("address", 6, 1, {1, 254});
inline constexpr Parameter max_tags         = number("max_tags", 7, 2, {0, 255});
inline constexpr Parameter tag_types        = bit_set("tag_types", 8, 4, {0, 255}, type_bits);
inline constexpr Parameter read_duration    = number("read_duration", 9, 0, {0, 255});
inline constexpr Parameter read_tries       = number("read_tries", 10, 1, {0, 255});
inline constexpr Parameter beep_on_read     = flag("beep_on_read", 11, 1);
inline constexpr Parameter ip               = bytes("ip", 12, default_ip, Kind::ip);
inline constexpr Parameter port             = in_two_bytes(number("port", 16, 1969, {0, 65535}));
inline constexpr Parameter mask             = bytes("mask", 18, default_mask, Kind::ip);
inline constexpr Parameter gateway          = bytes("gateway", 22, default_gateway, Kind::ip);
inline constexpr Parameter mac              = bytes("mac", 26, default_mac);

inline constexpr std::array<Choice, 2> modes{{{"timed", 0}, {"trigger", 1}}};
inline constexpr std::array<Choice, 5> intervals{{
    {"10ms", 0}, {"20ms", 1}, {"30ms", 2}, {"50ms", 3}, {"100ms", 4}}};
inline constexpr std::array<Micros, 5> interval_times{10ms, 20ms, 30ms, 50ms, 100ms};
inline constexpr std::array<Choice, 2> formats{{{"terse", 0}, {"standard", 1}}};
inline constexpr std::array<Choice, 5> outputs{{
    {"rs232", 0}, {"rs485", 1}, {"network", 2}, {"wiegand26", 3}, {"wiegand34", 4}}};
inline constexpr std::array<Choice, 2> id_sources{{{"id", 0}, {"tid", 1}}};
inline constexpr std::array<Byte, 4> default_host_ip{192, 168, 0, 71};

// The automatic block.
inline constexpr Parameter mode             = choice("mode", 0, 0, modes);
inline constexpr Parameter hold_time        = in_two_bytes(duration("hold_time", 1, 257, {0, 65535}, 1s));
inline constexpr Parameter interval         = choice("interval", 3, 2, intervals);
inline constexpr Parameter table_size       = in_two_bytes(number("table_size", 4, 500, {1, 500}));
inline constexpr Parameter format           = choice("format", 6, 0, formats);
inline constexpr Parameter output           = choice("output", 7, 2, outputs);
inline constexpr Parameter pulse_width      = duration("pulse_width", 8, 40, {1, 255}, 10us);
inline constexpr Parameter pulse_period     = duration("pulse_period", 9, 200, {1, 255}, 10us);
inline constexpr Parameter id_start         = number("id_start", 10, 0, {0, 8});
inline constexpr Parameter id_source        = choice("id_source", 11, 0, id_sources);
inline constexpr Parameter report_interval  = duration("report_interval", 12, 120, {1, 255}, 1s);
inline constexpr Parameter report_condition = number("report_condition", 13, 0, {0, 4});
inline constexpr Parameter heartbeat        = flag("heartbeat", 14, 0);
inline constexpr Parameter antennas         = bit_set("antennas", 15, 1, {0, 15}, antenna_choices);
inline constexpr Parameter trigger_high     = flag("trigger_high", 16, 0);
inline constexpr Parameter host_ip          = bytes("host_ip", 17, default_host_ip, Kind::ip);
inline constexpr Parameter host_port        = in_two_bytes(number("host_port", 21, 5000, {0, 65535}));
inline constexpr Parameter eas_alarm        = flag("eas_alarm", 29, 1);
inline constexpr Parameter relay_on_read    = flag("relay_on_read", 31, 0);
// clang-format on

inline constexpr std::array all{&baud,
                                &power,
                                &first_channel,
                                &last_channel,
                                &modulation_depth,
                                &work_mode,
                                &address,
                                &max_tags,
                                &tag_types,
                                &read_duration,
                                &read_tries,
                                &beep_on_read,
                                &ip,
                                &port,
                                &mask,
                                &gateway,
                                &mac,
                                &mode,
                                &hold_time,
                                &interval,
                                &table_size,
                                &format,
                                &output,
                                &pulse_width,
                                &pulse_period,
                                &id_start,
                                &id_source,
                                &report_interval,
                                &report_condition,
                                &heartbeat,
                                &antennas,
                                &trigger_high,
                                &host_ip,
                                &host_port,
                                &eas_alarm,
                                &relay_on_read};
inline constexpr ParameterTable basic = ParameterTable(all).first(17);
inline constexpr ParameterTable automatic = ParameterTable(all).subspan(basic.size());

}  // namespace setting

inline Block default_block(ParameterTable table) {
    constexpr Byte unused_byte = 0xCC;
    Block block;
    block.fill(unused_byte);
    store_defaults(table, block);
    return block;
}

// The rate of a basic block; none for a code that leaves the rate alone.
inline std::optional<unsigned> baud_in(const Block& basic) {
    const Byte code = basic[setting::baud.address];
    return setting::baud.allows(code) ? std::optional(vi83::baud_rates[code]) : std::nullopt;
}

}  // namespace uhfsim::vf747
