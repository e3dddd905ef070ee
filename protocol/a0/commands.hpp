#pragma once

#include "protocol/command.hpp"

namespace uhfsim::a0 {

inline constexpr Byte request_head = 0xA0;
inline constexpr Byte information_head = 0xE0;
inline constexpr Byte completion_head = 0xE4;
inline constexpr Byte broadcast_device = 0x00;

enum class Opcode : Byte {
    stop_work = 0x50,
    write_setting = 0x60,
    read_setting = 0x61,
    write_settings = 0x62,
    read_settings = 0x63,
    restart = 0x65,
    version = 0x6A,
    read = 0x80,
    write = 0x81,
    identify = 0x82,
    kill = 0x86,
    read_at_antenna = 0x8B,
    write_at_antenna = 0x8C,
    clear_epc = 0x99,
    write_epc_end = 0x9C,
    lock = 0xA5,
    unlock_or_take_buffer = 0xA6,  // Two commands, told apart by their length.
    stop_reading = 0xA8,
    set_baud = 0xA9,
    read_tid = 0xAA,
    write_words = 0xAB,
    read_by_epc = 0xAC,
    write_by_epc = 0xAD,
    buzzer = 0xB0,
    relay = 0xB1,
    trigger_state = 0xB2,
    clear_buffer = 0xFC,
    read_buffer = 0xFF,
};

enum class Status : Byte {
    ok = 0x00,
    bad_value = 0x01,
    bad_checksum = 0x02,
    tag_failure = 0x05,
    bad_command = 0x10,
};

enum class WriteMode : Byte { one_word, many_words };
enum class LockTarget : Byte { user, tid, epc, access, kill, all };

// By the code of `set_baud`.
inline constexpr std::array<unsigned, 5> baud_rates{9600, 19200, 38400, 57600, 115200};

extern const CommandSet commands;

// The head of a reply which says that a well-formed `command` failed.
Byte failure_head(const Command& command);

std::string_view status_name(Byte status);

}  // namespace uhfsim::a0
