#pragma once

#include "protocol/command.hpp"

namespace uhfsim::uhf18 {

enum class Opcode : Byte {
    list = 0x01,
    read = 0x02,
    write = 0x03,
    write_epc = 0x04,
    kill = 0x05,
    set_lock = 0x06,
    erase = 0x07,
    read_protect = 0x08,
    read_protect_first = 0x09,
    release_read_protection = 0x0A,
    get_read_protection = 0x0B,
    set_eas = 0x0C,
    eas_alarm = 0x0D,
    protect_word = 0x0E,
    identify = 0x0F,
    write_block = 0x10,
    version = 0x21,
    set_region = 0x22,
    set_address = 0x24,
    set_scan_time = 0x25,
    set_baud = 0x28,
    set_power = 0x2F,
    buzzer = 0x33,
    set_wiegand = 0x34,
    set_work_mode = 0x35,
    get_work_mode = 0x36,
    set_eas_accuracy = 0x37,
    set_syris_offset = 0x38,
    set_off_delay = 0x3B,
    identify_6b = 0x50,
    select_6b = 0x51,
    read_6b = 0x52,
    write_6b = 0x53,
    get_protection_6b = 0x54,
    protect_6b = 0x55,
};

// These two stand in the place of a command, in frames from the reader.
inline constexpr Byte refusal_opcode = 0x00;
inline constexpr Byte record_opcode = 0xEE;

// Those of uhf288 too.
enum class Status : Byte {
    ok = 0x00,
    list_ends = 0x01,
    list_timed_out = 0x02,  // Only real readers send this one.
    list_goes_on = 0x03,
    list_is_full = 0x04,
    wrong_password = 0x05,
    wrong_kill_password = 0x09,
    zero_kill_password = 0x0A,
    no_feature = 0x0B,
    zero_access_password = 0x0C,
    already_read_protected = 0x0D,
    not_read_protected = 0x0E,
    byte_protected = 0x10,
    already_protected = 0x12,
    list_6b_ends = 0x15,
    list_6b_timed_out = 0x16,
    list_6b_goes_on = 0x17,
    list_6b_is_full = 0x18,
    no_eas = 0x19,
    statistics = 0x26,
    eas_alarm = 0xEE,
    no_antenna = 0xF8,
    tag_failure = 0xFA,
    no_tag = 0xFB,
    tag_error = 0xFC,  // A TagError follows.
    wrong_length = 0xFD,
    refused = 0xFE,
    bad_value = 0xFF,
};

enum class TagError : Byte { other = 0x00, overrun = 0x03, locked = 0x04 };

inline constexpr Byte broadcast_address = 0xFF;
inline constexpr Byte max_epc_words_named = 15;
inline constexpr Byte most_6b_bytes = 32;
inline constexpr Byte work_block_size = 12;  // What `get_work_mode` gives.

extern const CommandSet commands;

// Empty for a code that no reader is known to send.
std::string_view status_name(Status status);

}  // namespace uhfsim::uhf18
