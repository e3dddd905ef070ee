#pragma once

#include "protocol/command.hpp"

namespace uhfsim::vf747 {

enum class Opcode : Byte {
    set_baud = 0x01,
    version = 0x02,
    set_relays = 0x03,
    set_power = 0x04,
    set_channels_or_region = 0x05,
    read_parameters = 0x06,
    set_modulation_depth = 0x07,
    get_modulation_depth = 0x08,
    write_parameters = 0x09,
    set_antennas = 0x0A,
    get_relays = 0x0B,
    write_factory_parameters = 0x0C,
    restore_factory_settings = 0x0D,
    restart = 0x0E,
    set_automatic = 0x0F,
    clear_table = 0x10,
    set_time = 0x11,
    get_time = 0x12,
    write_automatic_parameters = 0x13,
    read_automatic_parameters = 0x14,
    set_filter = 0x15,
    get_filter = 0x16,
    write_factory_automatic = 0x17,
    module_version = 0x18,
    set_network = 0x30,
    get_network = 0x31,
    set_mac = 0x32,
    get_mac = 0x33,
    send_table = 0x54,
    read_table = 0x57,
    set_version = 0x85,
    get_region = 0x87,
    set_reader_id = 0x8B,
    get_reader_id = 0x8C,
    read_first = 0xE0,
    release_read_protection = 0xE2,
    read_protect = 0xE3,
    eas_alarm = 0xE4,
    set_eas = 0xE5,
    protect_word = 0xE6,
    write_epc = 0xE7,
    kill = 0xE8,
    erase = 0xE9,
    set_lock = 0xEA,
    write = 0xEB,
    read = 0xEC,
    list_more = 0xED,
    list = 0xEE,
    detect = 0xEF,
    write_bytewise_6b = 0xF2,
    get_protection_6b = 0xF3,
    protect_6b = 0xF4,
    write_6b = 0xF5,
    read_6b = 0xF6,
    select_6b = 0xFB,
    list_more_6b = 0xFD,
    list_6b = 0xFE,
    count_6b = 0xFF,
};

// Those that the firmware sends. A fault may send any of vi83's.
enum class Error : Byte {
    tag_failure = 0x02,
    bad_checksum = 0x06,
    bad_value = 0x07,
    busy = 0x0B,
    unknown_command = 0x1E,
    wrong_length = 0x20,
};

inline constexpr Byte least_baud_code = 4;
inline constexpr Byte max_id_words = 15;
inline constexpr std::size_t block_size = 32;
inline constexpr std::size_t region_size = 6;
inline constexpr std::size_t reader_id_size = 10;
inline constexpr std::size_t max_filter_bits = 240;

extern const CommandSet commands;

// Empty for a code that no reader is known to send.
std::string_view error_name(Byte error);

}  // namespace uhfsim::vf747
