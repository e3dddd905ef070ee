#pragma once

#include "protocol/vi83/commands.hpp"

// The commands of vi83. Its successor takes rows and fields from here.
namespace uhfsim::vi83::declared {

using namespace field;

inline constexpr std::array<std::string_view, 9> baud_names{
    "600", "1200", "2400", "4800", "9600", "19200", "38400", "57600", "115200"};
inline constexpr std::array<std::string_view, 5> area_names{"kill", "access", "EPC", "TID", "User"};
inline constexpr std::array<std::string_view, 8> lock_names{
    "open", "perma_open", "locked", "perma_locked", "open", "perma_open", "locked", "perma_locked"};
inline constexpr std::array<std::string_view, 4> comparison_names{"equal", "unequal", "greater",
                                                                  "less"};

inline constexpr Field epc_words = count("EPC words");
inline constexpr Field epc = counted("epc", 2);
inline constexpr Field address = number("address");
inline constexpr Field id = bytes("id", 8);
inline constexpr Field ids = repeated("id", 8);
inline constexpr Field total = number("total");
inline constexpr Field list_index = number("index");
inline constexpr Field store_index = wide_number("index");
inline constexpr Field wanted = number("count", 1, entries_per_reply);
inline constexpr Field readable_byte = number("address", 0, 223);
inline constexpr Field writable_byte = number("address", 8, 223);
inline constexpr Field writable_page = number("page", 1, 7);
inline constexpr Field parameters = bytes("parameters", 32);
inline constexpr Field time = bytes("time", 6);
inline constexpr Field mac = bytes("mac", 6);

inline constexpr Layout network{bytes("ip", 4), wide_number("port"), bytes("mask", 4),
                                bytes("gateway", 4)};
inline constexpr Layout whitelist_ids{count("count", 1, entries_per_reply),
                                      count("length", 1, max_id_size), counted("ids")};
inline constexpr Layout stored_entries{count("count"), count("length"), counted("entries")};
inline constexpr Layout bytes_written{id, writable_byte, count("count", 1, 4), counted("data")};

constexpr Command declare(Opcode opcode, std::string_view name, Target target,
                          const Layout& request, const Layout& reply,
                          std::string_view example = "") {
    return {static_cast<Byte>(opcode), name, target, request, success_head, reply, example};
}

using enum Target;

// clang-format off
inline constexpr std::array table{
    declare(Opcode::set_baud, "set_baud", reader,
            {one_of("baud", baud_names)}, {}, "08"),
    declare(Opcode::version, "version", reader,
            {}, {bytes("hardware", 2), bytes("software", 2)}),
    declare(Opcode::set_relays, "set_relays", reader,
            {bytes("relays", 1)}, {}, "01"),
    declare(Opcode::set_power, "set_power", reader,
            {number("power", 0, 160)}, {}, "78"),
    declare(Opcode::set_channels, "set_channels", reader,
            {number("first channel", 1, 63), number("last channel", 1, 63)}, {}, "07 3B"),
    declare(Opcode::read_parameters, "read_parameters", reader,
            {}, {parameters}),
    declare(Opcode::write_parameters, "write_parameters", reader,
            {parameters}, {}, "04960101 02000000 00000002 960128C8 003F1478 01010000 00000000 00000000"),
    declare(Opcode::set_antennas, "set_antennas", reader,
            {number("antenna mask", 0, 15)}, {}, "03"),
    declare(Opcode::restart, "restart", reader,
            {}, {}),
    declare(Opcode::set_automatic, "set_automatic", reader,
            {one_of("automatic", switch_names)}, {}, "00"),
    declare(Opcode::set_time, "set_time", reader,
            {time}, {}, "18 05 01 08 00 00"),
    declare(Opcode::get_time, "get_time", reader,
            {}, {time}),
    declare(Opcode::whitelist_add, "whitelist_add", reader,
            whitelist_ids, {}, "01 08 E0044BDF23010000"),
    declare(Opcode::whitelist_remove, "whitelist_clear", reader,
            {selector("count", 0)}, {}, "00"),
    declare(Opcode::whitelist_remove, "whitelist_clear", reader,
            {selector("count", 0), number("length")}, {}, "00 00"),
    declare(Opcode::whitelist_remove, "whitelist_remove", reader,
            whitelist_ids, {}, "01 08 E0044BDF23010000"),
    declare(Opcode::whitelist_get, "whitelist_get", reader,
            {store_index, wanted}, stored_entries, "0000 08"),
    declare(Opcode::records_get, "records_get", reader,
            {bytes("from", 6), bytes("until", 6), store_index, wanted}, stored_entries,
            "000101000000 630C1F173B3B 0000 08"),
    declare(Opcode::records_clear, "records_clear", reader,
            {}, {}),
    declare(Opcode::set_network, "set_network", reader,
            network, {}, "C0A80064 07B1 FFFFFF00 C0A80001"),
    declare(Opcode::get_network, "get_network", reader,
            {}, network),
    declare(Opcode::set_mac, "set_mac", reader,
            {mac}, {}, "020000000001"),
    declare(Opcode::get_mac, "get_mac", reader,
            {}, {mac}),

    declare(Opcode::list, "list", listing,
            {bank, wide_number("bit address"), count("bits"), bit_string("mask")},
            {total, epc_entries("epc")}, "01 0000 00"),
    declare(Opcode::list_more, "list_more", reader,
            {list_index, wanted}, {number("count"), epc_entries("epc")}, "01 08"),
    declare(Opcode::read, "read", tag_read,
            {epc_words, epc, bank, address, number("words", 1, 126), password}, {rest("data")},
            "06 300833B2DDD9014000000001 02 00 04 00000000"),
    declare(Opcode::write, "write", tag_write,
            {epc_words, epc, bank, address, count("words", 1), counted("data", 2), password}, {},
            "06 300833B2DDD9014000000001 03 00 01 CAFE 00000000"),
    declare(Opcode::set_lock, "set_lock", tag,
            {epc_words, epc, one_of("area", area_names), one_of("lock", lock_names), password}, {},
            "06 300833B2DDD9014000000001 04 02 12345678"),
    declare(Opcode::write_epc, "write_epc", tag_write,
            {count("EPC words", 1, 31), epc, password}, {}, "02 11223344 00000000"),
    declare(Opcode::kill, "kill", tag,
            {epc_words, epc, password}, {}, "06 300833B2DDD9014000000001 87654321"),
    declare(Opcode::set_eas, "set_eas", tag,
            {epc_words, epc, one_of("eas", switch_names), password}, {},
            "06 300833B2DDD9014000000001 01 12345678"),
    declare(Opcode::eas_alarm, "eas_alarm", alarm,
            {}, {}),
    declare(Opcode::read_protect, "read_protect", tag,
            {password, count("EPC words", 1, 6), epc}, {}, "12345678 06 300833B2DDD9014000000001"),
    declare(Opcode::release_read_protection, "release_read_protection", tag,
            {password}, {}, "12345678"),

    declare(Opcode::list_6b, "list_6b", listing,
            {}, {total, ids}),
    declare(Opcode::select_6b, "select_6b", listing,
            {one_of("comparison", comparison_names), readable_byte, bytes("mask", 1), bytes("data", 8)},
            {total, ids}, "00 00 C0 E004000000000000"),
    declare(Opcode::list_more_6b, "list_more_6b", reader,
            {list_index, wanted}, {ids}, "00 08"),
    declare(Opcode::read_6b, "read_6b", tag_read,
            {id, readable_byte, number("count", 1, 32)}, {rest("data")}, "E0044BDF23010000 08 04"),
    declare(Opcode::write_6b, "write_6b", tag_write,
            bytes_written, {}, "E0044BDF23010000 0C 02 CAFE"),
    declare(Opcode::write_bytewise_6b, "write_bytewise_6b", tag_write,
            bytes_written, {}, "E0044BDF23010000 0D 02 CAFE"),
    declare(Opcode::protect_6b, "protect_6b", tag,
            {id, writable_byte}, {}, "E0044BDF23010000 08"),
    declare(Opcode::get_protection_6b, "get_protection_6b", tag,
            {id, readable_byte}, {one_of("protected", switch_names)}, "E0044BDF23010000 00"),

    declare(Opcode::list_6d, "list_6d", listing,
            {}, {total, ids}),
    declare(Opcode::list_more_6d, "list_more_6d", reader,
            {list_index, wanted}, {ids}, "00 08"),
    declare(Opcode::read_6d, "read_6d", tag_read,
            {id, number("page", 0, 7), number("pages", 1, 8)}, {repeated("page", 8)},
            "0102030405060708 00 02"),
    declare(Opcode::write_6d, "write_6d", tag_write,
            {id, writable_page, bytes("data", 8)}, {}, "0102030405060708 01 1122334455667788"),
    declare(Opcode::protect_6d, "protect_6d", tag,
            {id, writable_page, number("pages", 1, 7)}, {}, "0102030405060708 01 01"),
    declare(Opcode::get_protection_6d, "get_protection_6d", tag,
            {id, number("page", 15, 15), number("pages", 1, 1)}, {bytes("protected pages", 2)},
            "0102030405060708 0F 01"),
};
// clang-format on

}  // namespace uhfsim::vi83::declared
