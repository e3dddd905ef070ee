#pragma once

#include "protocol/command.hpp"

namespace uhfsim::m100 {

enum class Opcode : Byte {
    version = 0x03,
    set_idle = 0x04,
    set_region = 0x07,
    get_region = 0x08,
    get_select = 0x0B,
    set_select = 0x0C,
    get_query = 0x0D,
    set_query = 0x0E,
    set_baud = 0x11,
    set_select_mode = 0x12,
    sleep = 0x17,
    control_io = 0x1A,
    set_sleep_time = 0x1D,
    list = 0x22,
    start_reading = 0x27,
    stop_reading = 0x28,
    read = 0x39,
    write = 0x49,
    kill = 0x65,
    lock = 0x82,
    set_hop_channels = 0xA9,
    get_channel = 0xAA,
    set_channel = 0xAB,
    set_hopping = 0xAD,
    set_carrier = 0xB0,
    set_power = 0xB6,
    get_power = 0xB7,
    permalock = 0xD3,
    change_config = 0xE0,
    read_protect = 0xE1,
    set_eas = 0xE3,
    eas_alarm = 0xE4,
    monza_qt = 0xE5,
    set_demodulator = 0xF0,
    get_demodulator = 0xF1,
    scan_jammer = 0xF2,
    scan_rssi = 0xF3,
};

// Only replies have these. The first three answer the form of a command that changes the tag.
enum class ReplyOpcode : Byte {
    permalocked = 0xD4,
    released = 0xE2,
    qt_written = 0xE6,
    failure = 0xFF
};

enum class FrameType : Byte { request, reply, notice };

// A tag's own errors are a command's base plus a TagError.
enum class Error : Byte {
    no_read = 0x09,
    bad_value = 0x0E,
    no_write = 0x10,
    no_kill = 0x12,
    no_lock = 0x13,
    no_permalock = 0x14,
    no_tag = 0x15,
    wrong_password = 0x16,
    bad_command = 0x17,
    no_config = 0x1A,
    no_eas = 0x1B,
    no_alarm = 0x1D,
    hopping_failed = 0x20,  // Only a fault gives this one.
    no_read_protect = 0x2A,
    no_release = 0x2B,
    no_qt = 0x2E,
    read_base = 0xA0,
    write_base = 0xB0,
    lock_base = 0xC0,
    kill_base = 0xD0,
    other_base = 0xE0,
};

enum class TagError : Byte { other = 0, overrun = 3, locked = 4 };

inline constexpr Byte most_select_bytes = 32;

extern const CommandSet commands;
extern const std::array<Command, 4> other_replies;
// How a reply shows its tag: `size pc epc`.
inline constexpr Layout tag_fields{field::count("tag bytes"), field::bytes("pc", 2),
                                   field::less(2, field::counted("epc"))};
inline constexpr Layout notice_fields{field::number("rssi"), field::bytes("pc", 2),
                                      field::less(2, field::rest("epc")), field::bytes("crc", 2)};

// The code by which a command that uses the radio says that no tag answered.
Error silence_of(const Command& command);
// Empty for a code that no module is known to send.
std::string_view error_name(Byte error);

}  // namespace uhfsim::m100
