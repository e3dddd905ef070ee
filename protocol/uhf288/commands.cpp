#include "protocol/uhf288/commands.hpp"

#include "protocol/bit_mask.hpp"
#include "protocol/uhf18/table.hpp"

namespace uhfsim::uhf288 {
namespace {
namespace declared {

using namespace uhf18::declared;

constexpr std::array<std::string_view, 2> target_names{"A", "B"};
constexpr std::array<std::string_view, 2> type_names{"gen2", "6b"};
constexpr std::array<std::string_view, 5> interval_names{"10ms", "20ms", "30ms", "50ms", "100ms"};
constexpr std::array<std::string_view, 3> mode_names{"command", "timed", "trigger_low"};

constexpr Field antenna_bits = bytes("antenna bits", 1);
constexpr Field rssi = number("rssi");
constexpr Field held = wide_number("held");
constexpr Field by_mask = selector("EPC words", 0xFF);
constexpr Field words_to_write = number("words", 1, 32);
constexpr Field mode = one_of("mode", mode_names);
constexpr Field width = one_of("wide", switch_names);

constexpr Layout mask_start{one_of("mask bank", bank_names, 1),
                            wide_number("bit address", 0, last_mask_address), count("bits")};
constexpr Layout mask = mask_start + Layout{bit_string("mask")};
constexpr Layout query{number("q"), in_hex(number("session"))};
constexpr Layout scan{one_of("target", target_names),
                      in_hex(number("port", first_port, first_port + 3)), number("scan time")};
constexpr Layout automatic =
    Layout{one_of("type", type_names), one_of("interval", interval_names), number("repeat time")} +
    query;
constexpr Layout list_entry = epc_entry + Layout{rssi};
constexpr Layout buffer_entry = Layout{antenna_bits} + list_entry + Layout{number("reads")};

// The form that names its tag by a mask after the password.
constexpr Command masked(const Layout& start, Command command, std::string_view example) {
    command.request = start;
    return with(mask, command, example);
}

// clang-format off
constexpr Command list_288 = declare(Opcode::list, "list", listing,
    query, {antenna_bits, entry_count, entries(list_entry)}, "04 00");
constexpr Command to_buffer = declare(Opcode::list_to_buffer, "list_to_buffer", listing,
    query, {held, wide_number("total")}, "04 00");
constexpr Command write_automatic = declare(Opcode::write_automatic_parameters,
    "write_automatic_parameters", reader, automatic, {}, "00 04 00 04 00");

// Five bytes after the query are a mask if they can be, so that form comes before its rival.
constexpr std::array table{
    list_288,
    with(tid_range, list_288, "04 00 00 04"),
    with(scan, list_288, "04 00 00 80 0A"),
    with(mask, list_288, "04 00 01 0020 08 30"),
    with(tid_range + scan, list_288, "04 00 00 04 00 80 0A"),
    with(mask + tid_range, list_288, "04 00 01 0020 08 30 00 04"),
    with(mask + scan, list_288, "04 00 01 0020 08 30 00 80 0A"),
    with(mask + tid_range + scan, list_288, "04 00 01 0020 08 30 00 04 00 80 0A"),
    to_buffer,
    with(tid_range, to_buffer, "04 00 00 04"),
    with(scan, to_buffer, "04 00 00 80 0A"),
    with(mask, to_buffer, "04 00 01 0020 08 30"),
    with(tid_range + scan, to_buffer, "04 00 00 04 00 80 0A"),
    with(mask + tid_range, to_buffer, "04 00 01 0020 08 30 00 04"),
    with(mask + scan, to_buffer, "04 00 01 0020 08 30 00 80 0A"),
    with(mask + tid_range + scan, to_buffer, "04 00 01 0020 08 30 00 04 00 80 0A"),
    declare(Opcode::identify, "identify", tag, {}, list_288.reply),

    read,
    masked({by_mask, bank, address, words_to_read, password}, read,
           "FF 02 00 04 00000000 01 0078 08 01"),
    declare(Opcode::write, "write", tag_write,
            {words_to_write, epc_words, epc, bank, address, data, password}, {}, write.example),
    masked({words_to_write, by_mask, bank, address, data, password}, write,
           "01 FF 03 00 CAFE 00000000 01 0078 08 01"),
    write_epc,
    kill,
    masked({by_mask, password}, kill, "FF 87654321 01 0078 08 01"),
    set_lock,
    masked({by_mask, area, lock, password}, set_lock, "FF 04 02 12345678 01 0078 08 01"),

    declare(Opcode::read_buffer, "read_buffer", reader, {}, {entry_count, entries(buffer_entry)}),
    declare(Opcode::clear_buffer, "clear_buffer", reader, {}),
    declare(Opcode::count_buffer, "count_buffer", reader, {}, {held}),
    declare(Opcode::set_buffer_width, "set_buffer_width", reader, {width}, {}, "00"),
    declare(Opcode::get_buffer_width, "get_buffer_width", reader, {}, {width}),

    declare(Opcode::version, "version", reader, {},
            version_start + Layout{antenna_bits, bytes("reserved", 2), number("antenna check")}),
    set_region,
    declare(Opcode::set_address, "set_address", reader, {number("new address", 0, 254)}, {}, "00"),
    set_scan_time,
    set_baud,
    declare(Opcode::set_power, "set_power", reader, {number("dBm")}, {}, "1E"),
    declare(Opcode::set_antennas, "set_antennas", reader, {number("antenna mask")}, {}, "01"),
    buzzer,
    declare(Opcode::set_beep, "set_beep", reader, {number("beep")}, {}, "01"),
    declare(Opcode::set_antenna_check, "set_antenna_check", reader,
            {one_of("check", switch_names)}, {}, "00"),
    declare(Opcode::get_reader_id, "get_reader_id", reader, {}, {bytes("reader id", reader_id_size)}),
    declare(Opcode::get_temperature, "get_temperature", reader,
            {}, {number("sign"), number("degrees")}),
    declare(Opcode::measure_antenna, "measure_antenna", reader,
            {bytes("kHz", 4), number("port", 0, 3)}, {number("loss")}, "000DF732 00"),
    declare(Opcode::set_dense_mode, "set_dense_mode", reader,
            {in_hex(number("dense", 0, 0x81))}, {one_of("dense", switch_names)}, "00"),

    write_automatic,
    with(tid_range, write_automatic, "00 04 00 04 00 00 04"),
    with(mask, write_automatic, "00 04 00 04 00 01 0020 08 30"),
    with(mask + tid_range, write_automatic, "00 04 00 04 00 01 0020 08 30 00 04"),
    declare(Opcode::set_work_mode, "set_work_mode", reader, {mode}, {}, "00"),
    declare(Opcode::get_work_mode, "get_work_mode", reader, {},
            Layout{mode} + automatic + mask_start +
                Layout{bytes("mask", BitMask::most_bytes), bytes("TID address and words", 2)}),
};
// clang-format on

}  // namespace declared
}  // namespace

constinit const CommandSet commands(declared::table);

}  // namespace uhfsim::uhf288
