#pragma once

#include "protocol/command.hpp"

namespace uhfsim::uhf288 {

enum class Opcode : Byte {
    list = 0x01,
    read = 0x02,
    write = 0x03,
    write_epc = 0x04,
    kill = 0x05,
    set_lock = 0x06,
    identify = 0x0F,
    list_to_buffer = 0x18,
    version = 0x21,
    set_region = 0x22,
    set_address = 0x24,
    set_scan_time = 0x25,
    set_baud = 0x28,
    set_power = 0x2F,
    buzzer = 0x33,
    set_antennas = 0x3F,
    set_beep = 0x40,
    get_reader_id = 0x4C,
    set_antenna_check = 0x66,
    set_buffer_width = 0x70,
    get_buffer_width = 0x71,
    read_buffer = 0x72,
    clear_buffer = 0x73,
    count_buffer = 0x74,
    write_automatic_parameters = 0x75,
    set_work_mode = 0x76,
    get_work_mode = 0x77,
    set_dense_mode = 0x90,
    measure_antenna = 0x91,
    get_temperature = 0x92,
};

inline constexpr Byte first_port = 0x80;  // Antenna 1, for one listing.
inline constexpr std::uint16_t last_mask_address = 16383;
inline constexpr Byte most_mask_bits = 255;
inline constexpr Byte reader_id_size = 4;

extern const CommandSet commands;

}  // namespace uhfsim::uhf288
