#include "protocol/uhf18/table.hpp"

namespace uhfsim::uhf18 {
namespace declared {
namespace {

constexpr Field is_protected = one_of("protected", switch_names);

// The examples with a part name the tag by its last byte.
// clang-format off
constexpr std::array table{
    list,         with(tid_range, list, "00 04"),
    read,         with(part, read, "06 300833B2DDD9014000000001 02 00 04 00000000 0B 01"),
    write,        with(part, write, "01 06 300833B2DDD9014000000001 03 00 CAFE 00000000 0B 01"),
    write_block,  with(part, write_block, "01 06 300833B2DDD9014000000001 03 00 CAFE 00000000 0B 01"),
    kill,         with(part, kill, "06 300833B2DDD9014000000001 87654321 0B 01"),
    set_lock,     with(part, set_lock, "06 300833B2DDD9014000000001 04 02 12345678 0B 01"),
    erase,        with(part, erase, "06 300833B2DDD9014000000001 03 00 01 00000000 0B 01"),
    read_protect, with(part, read_protect, "06 300833B2DDD9014000000001 12345678 0B 01"),
    set_eas,      with(part, set_eas, "06 300833B2DDD9014000000001 12345678 01 0B 01"),
    protect_word, with(part, protect_word, "06 300833B2DDD9014000000001 12345678 0C 0B 01"),
    write_epc,
    declare(Opcode::identify, "identify", tag, {}, list.reply),
    declare(Opcode::read_protect_first, "read_protect_first", tag, {password}, {}, "12345678"),
    declare(Opcode::release_read_protection, "release_read_protection", tag,
            {password}, {}, "12345678"),
    declare(Opcode::get_read_protection, "get_read_protection", tag, {}, {is_protected}),
    declare(Opcode::eas_alarm, "eas_alarm", alarm, {}),

    declare(Opcode::identify_6b, "identify_6b", tag, {}, {id}),
    declare(Opcode::select_6b, "select_6b", listing,
            {one_of("comparison", comparison_names), readable_byte, bytes("mask", 1), bytes("data", 8)},
            {entry_count, entries(id_entry)}, "00 00 C0 E004000000000000"),
    declare(Opcode::read_6b, "read_6b", tag_read,
            {readable_byte, id, number("count", 1, most_6b_bytes)}, {rest("data")},
            "08 E0044BDF23010000 04"),
    declare(Opcode::write_6b, "write_6b", tag_write,
            {writable_byte, id, rest("data")}, {}, "0C E0044BDF23010000 CAFE"),
    declare(Opcode::get_protection_6b, "get_protection_6b", tag,
            {readable_byte, id}, {is_protected}, "00 E0044BDF23010000"),
    declare(Opcode::protect_6b, "protect_6b", tag, {writable_byte, id}, {}, "08 E0044BDF23010000"),

    declare(Opcode::version, "version", reader, {}, version_start + Layout{rest("reserved", 4)}),
    set_region,
    declare(Opcode::set_address, "set_address", reader, {number("new address")}, {}, "00"),
    set_scan_time,
    set_baud,
    declare(Opcode::set_power, "set_power", reader, {number("dBm", 0, 30)}, {}, "1E"),
    buzzer,
    declare(Opcode::set_wiegand, "set_wiegand", reader,
            {bytes("format", 1), number("gap"), number("pulse width", 1), number("pulse period", 1)},
            {}, "00 1E 0A 0F"),
    declare(Opcode::set_work_mode, "set_work_mode", reader,
            {number("mode"), bytes("flags", 1), number("source"), number("start"), number("words"),
             number("repeat time")}, {}, "00 02 04 02 06 00"),
    declare(Opcode::get_work_mode, "get_work_mode", reader, {}, {bytes("settings", work_block_size)}),
    declare(Opcode::set_eas_accuracy, "set_eas_accuracy", reader, {number("accuracy", 0, 8)}, {}, "08"),
    declare(Opcode::set_syris_offset, "set_syris_offset", reader, {number("offset", 0, 100)}, {}, "05"),
    declare(Opcode::set_off_delay, "set_off_delay", reader, {number("seconds")}, {number("seconds")}, "FF"),
};
// clang-format on

}  // namespace
}  // namespace declared

constinit const CommandSet commands(declared::table);

std::string_view status_name(Status status) {
    // clang-format off
    switch (status) {
        case Status::ok: return "ok";
        case Status::list_ends: case Status::list_6b_ends: return "the list ends";
        case Status::list_timed_out: case Status::list_6b_timed_out: return "the scan time ran out";
        case Status::list_goes_on: case Status::list_6b_goes_on: return "the list goes on";
        case Status::list_is_full: case Status::list_6b_is_full: return "the list is full";
        case Status::wrong_password: return "wrong access password";
        case Status::wrong_kill_password: return "wrong kill password";
        case Status::zero_kill_password: return "the kill password is zero";
        case Status::no_feature: return "the chip lacks this command";
        case Status::zero_access_password: return "the access password is zero";
        case Status::already_read_protected: return "already read-protected";
        case Status::not_read_protected: return "not read-protected";
        case Status::byte_protected: return "a byte is protected";
        case Status::already_protected: return "already protected";
        case Status::no_eas: return "the chip has no EAS";
        case Status::statistics: return "statistics";
        case Status::eas_alarm: return "EAS alarm";
        case Status::no_antenna: return "no antenna";
        case Status::tag_failure: return "the tag did not finish";
        case Status::no_tag: return "no tag";
        case Status::tag_error: return "the tag refused";
        case Status::wrong_length: return "wrong length";
        case Status::refused: return "wrong CRC, unknown command or wrong mode";
        case Status::bad_value: return "bad value";
    }
    // clang-format on
    return {};
}

}  // namespace uhfsim::uhf18
