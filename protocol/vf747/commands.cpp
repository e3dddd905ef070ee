#include "protocol/vf747/commands.hpp"

#include "protocol/vi83/table.hpp"

namespace uhfsim::vf747 {
namespace {
namespace declared {

using namespace vi83::declared;

constexpr Field depth = number("depth");
constexpr Field reader_id = bytes("reader id", reader_id_size);
constexpr Field filter_start = wide_number("bit address");
constexpr Field filter_bits = wide_count("bits", max_filter_bits);
constexpr Field filter_mask = bit_string("mask");
constexpr Field id_entries = epc_entries("id");

constexpr Command declare(Opcode opcode, std::string_view name, Target target,
                          const Layout& request, const Layout& reply,
                          std::string_view example = "") {
    return {static_cast<Byte>(opcode), name, target, request, vi83::success_head, reply, example};
}

constexpr Command as_in_vi83(Opcode opcode) {
    return *std::ranges::find(vi83::declared::table, static_cast<Byte>(opcode), &Command::opcode);
}

constexpr Command with_reply(const Layout& reply, Command command) {
    command.reply = reply;
    return command;
}

// clang-format off
constexpr std::array table{
    declare(Opcode::set_baud, "set_baud", reader,
            {one_of("baud", baud_names, least_baud_code)}, {}, "08"),
    as_in_vi83(Opcode::version),
    as_in_vi83(Opcode::set_relays),
    declare(Opcode::set_power, "set_power", reader,
            {number("dBm")}, {}, "1E"),
    declare(Opcode::set_channels_or_region, "set_channels", reader,
            {number("first channel", 0, 63), number("last channel", 0, 63)}, {},
            "07 3B"),
    declare(Opcode::set_channels_or_region, "set_region", reader,
            {number("region", 1, 4), bytes("channels", region_size - 1)}, {},
            "02 0031000000"),
    as_in_vi83(Opcode::read_parameters),
    declare(Opcode::set_modulation_depth, "set_modulation_depth", reader,
            {depth}, {}, "01"),
    declare(Opcode::get_modulation_depth, "get_modulation_depth", reader,
            {}, {depth}),
    declare(Opcode::write_parameters, "write_parameters", reader,
            {parameters}, {},
            "081E073B 00010102 04000101 C0A80064 07B1FFFF FF00C0A8 00010102 03040506"),
    as_in_vi83(Opcode::set_antennas),
    declare(Opcode::get_relays, "get_relays", reader,
            {}, {bytes("relays", 1)}),
    declare(Opcode::write_factory_parameters, "write_factory_parameters", reader,
            {parameters}, {},
            "081E073B 00010102 04000101 C0A80064 07B1FFFF FF00C0A8 00010102 03040506"),
    declare(Opcode::restore_factory_settings, "restore_factory_settings", reader,
            {}, {}),
    as_in_vi83(Opcode::restart),
    as_in_vi83(Opcode::set_automatic),
    declare(Opcode::clear_table, "clear_table", reader,
            {}, {}),
    as_in_vi83(Opcode::set_time),
    as_in_vi83(Opcode::get_time),
    declare(Opcode::write_automatic_parameters, "write_automatic_parameters", reader,
            {parameters}, {},
            "00010102 01F40002 28C80000 78000001 00C0A800 471388CC CCCCCCCC CC01CC00"),
    declare(Opcode::read_automatic_parameters, "read_automatic_parameters", reader,
            {}, {parameters}),
    declare(Opcode::set_filter, "set_filter", reader,
            {filter_start, filter_bits, filter_mask}, {}, "0000 000C 3000"),
    declare(Opcode::get_filter, "get_filter", reader,
            {}, {filter_start, filter_bits, filter_mask}),
    declare(Opcode::write_factory_automatic, "write_factory_automatic", reader,
            {parameters}, {},
            "00010102 01F40002 28C80000 78000001 00C0A800 471388CC CCCCCCCC CC01CC00"),
    declare(Opcode::module_version, "module_version", reader,
            {}, {bytes("version", 2)}),
    as_in_vi83(Opcode::set_network),
    as_in_vi83(Opcode::get_network),
    as_in_vi83(Opcode::set_mac),
    as_in_vi83(Opcode::get_mac),
    declare(Opcode::send_table, "send_table", reader,
            {}, {}),
    declare(Opcode::read_table, "read_table", reader,
            {wide_number("index", 1), wanted}, {number("count"), rest("entries")},
            "0001 08"),
    declare(Opcode::set_version, "set_version", reader,
            {bytes("hardware", 2)}, {}, "0101"),
    declare(Opcode::get_region, "get_region", reader,
            {}, {number("region"), rest("channels")}),
    declare(Opcode::set_reader_id, "set_reader_id", reader,
            {reader_id}, {}, "30393837363534333231"),
    declare(Opcode::get_reader_id, "get_reader_id", reader,
            {}, {reader_id}),

    as_in_vi83(Opcode::list),
    as_in_vi83(Opcode::list_more),
    as_in_vi83(Opcode::read),
    as_in_vi83(Opcode::write),
    as_in_vi83(Opcode::set_lock),
    as_in_vi83(Opcode::kill),
    as_in_vi83(Opcode::set_eas),
    as_in_vi83(Opcode::eas_alarm),
    as_in_vi83(Opcode::read_protect),
    as_in_vi83(Opcode::release_read_protection),
    declare(Opcode::detect, "detect", tag,
            {}, {}),
    declare(Opcode::read_first, "read_first", tag_read,
            {bank, address, number("words", 1, 126)}, {epc_words, epc, rest("data")},
            "02 00 04"),
    declare(Opcode::erase, "erase", tag_write,
            {epc_words, epc, bank, address, number("words", 1)}, {},
            "06 300833B2DDD9014000000001 03 00 01"),
    declare(Opcode::write_epc, "write_epc", tag_write,
            {count("EPC words", 1, max_id_words), epc, password}, {},
            "02 11223344 00000000"),
    declare(Opcode::protect_word, "protect_word", tag,
            {epc_words, epc, number("word"), password}, {},
            "06 300833B2DDD9014000000001 1F 12345678"),

    declare(Opcode::count_6b, "count_6b", tag,
            {}, {total}),
    with_reply({total, id_entries}, as_in_vi83(Opcode::list_6b)),
    with_reply({total, id_entries}, as_in_vi83(Opcode::select_6b)),
    with_reply({number("count"), id_entries}, as_in_vi83(Opcode::list_more_6b)),
    as_in_vi83(Opcode::read_6b),
    as_in_vi83(Opcode::write_6b),
    as_in_vi83(Opcode::write_bytewise_6b),
    as_in_vi83(Opcode::protect_6b),
    as_in_vi83(Opcode::get_protection_6b),
};
// clang-format on

}  // namespace declared
}  // namespace

constinit const CommandSet commands(declared::table);

std::string_view error_name(Byte error) {
    switch (Error{error}) {
        case Error::tag_failure:
            return "tag command failed";
        case Error::unknown_command:
            return "unknown command";
        case Error::wrong_length:
            return "wrong length";
        default:
            return vi83::error_name(error);
    }
}

}  // namespace uhfsim::vf747
