#pragma once

#include "protocol/uhf18/commands.hpp"

// The commands of uhf18. Its successor takes rows and fields from here.
namespace uhfsim::uhf18::declared {

using namespace field;
using enum Target;

inline constexpr std::array<std::string_view, 5> area_names{"kill", "access", "EPC", "TID", "User"};
inline constexpr std::array<std::string_view, 4> lock_names{"open", "perma_open", "locked",
                                                            "perma_locked"};
inline constexpr std::array<std::string_view, 4> comparison_names{"equal", "unequal", "greater",
                                                                  "less"};

inline constexpr Field epc_words = count("EPC words", 0, max_epc_words_named);
inline constexpr Field epc = counted("epc", 2);
inline constexpr Field address = number("address");
inline constexpr Field words_to_read = number("words", 1, 119);
inline constexpr Field data = counted_by_first("data", 2);
inline constexpr Field area = one_of("area", area_names);
inline constexpr Field lock = one_of("lock", lock_names);
inline constexpr Field id = bytes("id", 8);
inline constexpr Field readable_byte = number("address", 0, 223);
inline constexpr Field writable_byte = number("address", 8, 223);
inline constexpr Field entry_count = count("count");

inline constexpr Layout tid_range{number("TID address"), number("TID words", 0, 15)};
inline constexpr Layout region{bytes("band and last channel", 1),
                               bytes("band and first channel", 1)};
inline constexpr Layout version_start =
    Layout{bytes("version", 4)} + region + Layout{number("dBm"), number("scan time")};
inline constexpr Layout epc_entry{count("EPC bytes"), counted("epc")};
inline constexpr Layout id_entry{id};

template <typename AnyOpcode>
constexpr Command declare(AnyOpcode opcode, std::string_view name, Target target,
                          const Layout& request, const Layout& reply = {},
                          std::string_view example = "") {
    return {static_cast<Byte>(opcode), name, target, request, 0, reply, example};
}

// Another form of the command, with more fields at the end.
constexpr Command with(const Layout& more, Command command, std::string_view example) {
    command.request = command.request + more;
    command.example = example;
    return command;
}

// clang-format off
inline constexpr Layout part{number("part start"), number("part size")};

inline constexpr Command list = declare(Opcode::list, "list", listing,
    {}, {entry_count, entries(epc_entry)});
inline constexpr Command read = declare(Opcode::read, "read", tag_read,
    {epc_words, epc, bank, address, words_to_read, password}, {rest("data")},
    "06 300833B2DDD9014000000001 02 00 04 00000000");
inline constexpr Command write = declare(Opcode::write, "write", tag_write,
    {number("words", 1), epc_words, epc, bank, address, data, password}, {},
    "01 06 300833B2DDD9014000000001 03 00 CAFE 00000000");
inline constexpr Command write_block = declare(Opcode::write_block, "write_block", tag_write,
    write.request, {}, write.example);
inline constexpr Command kill = declare(Opcode::kill, "kill", tag,
    {epc_words, epc, password}, {}, "06 300833B2DDD9014000000001 87654321");
inline constexpr Command set_lock = declare(Opcode::set_lock, "set_lock", tag,
    {epc_words, epc, area, lock, password}, {}, "06 300833B2DDD9014000000001 04 02 12345678");
inline constexpr Command erase = declare(Opcode::erase, "erase", tag_write,
    {epc_words, epc, bank, address, number("words", 1), password}, {},
    "06 300833B2DDD9014000000001 03 00 01 00000000");
inline constexpr Command read_protect = declare(Opcode::read_protect, "read_protect", tag,
    {epc_words, epc, password}, {}, "06 300833B2DDD9014000000001 12345678");
inline constexpr Command set_eas = declare(Opcode::set_eas, "set_eas", tag,
    {epc_words, epc, password, number("eas")}, {}, "06 300833B2DDD9014000000001 12345678 01");
inline constexpr Command protect_word = declare(Opcode::protect_word, "protect_word", tag,
    {epc_words, epc, password, number("word", 0, 13)}, {}, "06 300833B2DDD9014000000001 12345678 0C");

inline constexpr Command write_epc = declare(Opcode::write_epc, "write_epc", tag_write,
    {count("EPC words", 1, max_epc_words_named), password, epc}, {}, "02 00000000 11223344");
inline constexpr Command set_region = declare(Opcode::set_region, "set_region", reader,
    region, {}, "31 80");
inline constexpr Command set_scan_time = declare(Opcode::set_scan_time, "set_scan_time", reader,
    {number("scan time")}, {}, "0A");
inline constexpr Command set_baud = declare(Opcode::set_baud, "set_baud", reader,
    {number("baud code", 0, 6)}, {}, "05");
inline constexpr Command buzzer = declare(Opcode::buzzer, "buzzer", reader,
    {number("on"), number("off"), number("times")}, {}, "02 01 03");
// clang-format on

}  // namespace uhfsim::uhf18::declared
