#pragma once

#include "protocol/command.hpp"

namespace uhfsim::vi83 {

inline constexpr Byte request_head = 0x40;
inline constexpr Byte success_head = 0xF0;
inline constexpr Byte failure_head = 0xF4;

constexpr bool is_broadcast(Byte address) {
    return address == 0x00 || address == 0xFF;
}

enum class Opcode : Byte {
    set_baud = 0x01,
    version = 0x02,
    set_relays = 0x03,
    set_power = 0x04,
    set_channels = 0x05,
    read_parameters = 0x06,
    write_parameters = 0x09,
    set_antennas = 0x0A,
    restart = 0x0E,
    set_automatic = 0x0F,
    set_time = 0x11,
    get_time = 0x12,
    whitelist_add = 0x13,
    whitelist_remove = 0x14,
    whitelist_get = 0x15,
    records_get = 0x16,
    records_clear = 0x17,
    set_network = 0x30,
    get_network = 0x31,
    set_mac = 0x32,
    get_mac = 0x33,
    get_protection_6d = 0xC9,
    protect_6d = 0xCA,
    write_6d = 0xCB,
    read_6d = 0xCC,
    list_more_6d = 0xCD,
    list_6d = 0xCE,
    release_read_protection = 0xE2,
    read_protect = 0xE3,
    eas_alarm = 0xE4,
    set_eas = 0xE5,
    write_epc = 0xE7,
    kill = 0xE8,
    set_lock = 0xEA,
    write = 0xEB,
    read = 0xEC,
    list_more = 0xED,
    list = 0xEE,
    write_bytewise_6b = 0xF2,
    get_protection_6b = 0xF3,
    protect_6b = 0xF4,
    write_6b = 0xF5,
    read_6b = 0xF6,
    select_6b = 0xFB,
    list_more_6b = 0xFD,
    list_6b = 0xFE,
};

enum class Error : Byte {
    no_antenna = 0x01,
    no_tag = 0x02,
    illegal_tag = 0x03,
    low_power = 0x04,
    write_protected = 0x05,
    bad_checksum = 0x06,
    bad_value = 0x07,
    overrun = 0x08,
    wrong_password = 0x09,
    zero_kill_password = 0x0A,
    busy = 0x0B,
    illegal_user = 0x0C,
    interference = 0x0D,
    read_protected = 0x0E,
    wrong_length = 0x1E,
    unknown_command = 0x1F,
    other = 0x20,
};

enum class Comparison : Byte { equal, unequal, greater, less };

inline constexpr std::size_t entries_per_reply = 8;

// By the code of `set_baud`.
inline constexpr std::array<unsigned, 9> baud_rates{600,   1200,  2400,  4800,  9600,
                                                    19200, 38400, 57600, 115200};

extern const CommandSet commands;

// Empty for a code that no reader is known to send.
std::string_view error_name(Byte error);

}  // namespace uhfsim::vi83
