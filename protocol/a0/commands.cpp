#include "protocol/a0/commands.hpp"

namespace uhfsim::a0 {
namespace {
namespace declared {

using namespace field;

constexpr std::array<std::string_view, 2> mode_names{"one word", "many words"};
constexpr std::array<std::string_view, 6> area_names{"User", "TID", "EPC", "access", "kill", "all"};
constexpr std::array<std::string_view, 5> baud_names{"9600", "19200", "38400", "57600", "115200"};

constexpr Field mode = one_of("mode", mode_names);
constexpr Field area = one_of("area", area_names);
constexpr Field address = number("address");
constexpr Field antenna = number("antenna", 1, 4);
constexpr Field read_count = number("words", 1, 124);  // The most that a reply can hold.
constexpr Field write_count = count("words", 1, 8);
constexpr Field words = counted("data", 2);
constexpr Field epc = bytes("epc", 12);
constexpr Field setting = in_hex(wide_number("EEPROM address", 0, 0xFF));
constexpr Field value = bytes("value", 1);

struct Reply {
    Byte head;
    Layout layout;
};

constexpr Reply e4_status{completion_head, {number("status")}};
constexpr Reply e0_status{information_head, {number("status")}};
constexpr Reply words_read{information_head, {bank, address, count("words"), words}};

constexpr Command declare(Opcode opcode, std::string_view name, Target target,
                          const Layout& request, const Reply& reply,
                          std::string_view example = "") {
    return {static_cast<Byte>(opcode), name, target, request, reply.head, reply.layout, example};
}

using enum Target;

// clang-format off
constexpr std::array table{
    declare(Opcode::identify, "identify", tag,
            {}, {information_head, {number("antenna"), rest("id")}}),
    declare(Opcode::read, "read", tag_read,
            {bank, address, read_count}, words_read, "01 02 06"),
    declare(Opcode::read_at_antenna, "read_at_antenna", tag_read,
            {bank, address, read_count, antenna}, words_read, "02 00 04 01"),
    declare(Opcode::write, "write", tag_write,
            {mode, bank, address, write_count, words}, e0_status, "00 03 00 01 CAFE"),
    declare(Opcode::write_words, "write_words", tag_write,
            {bank, address, write_count, words}, e0_status, "03 00 02 CAFE F00D"),
    declare(Opcode::write_at_antenna, "write_at_antenna", tag_write,
            {mode, bank, address, write_count, words, antenna}, e0_status, "01 03 00 01 CAFE 01"),
    declare(Opcode::write_epc_end, "write_epc_end", tag_write,
            {count("words", 1), words}, e0_status, "01 0099"),
    declare(Opcode::clear_epc, "clear_epc", tag_write,
            {}, e4_status),
    declare(Opcode::read_tid, "read_tid", tag_read,
            {epc}, {information_head, {number("status"), bytes("tid", 8)}},
            "300833B2DDD9014000000001"),
    declare(Opcode::read_by_epc, "read_by_epc", tag_read,
            {bank, address, read_count, epc}, {information_head, {number("status"), rest("data")}},
            "03 00 02 300833B2DDD9014000000001"),
    declare(Opcode::write_by_epc, "write_by_epc", tag_write,
            {bank, address, write_count, epc, words}, e4_status,
            "03 00 01 300833B2DDD9014000000001 CAFE"),
    declare(Opcode::lock, "lock", tag,
            {password, area}, e4_status, "12345678 02"),
    declare(Opcode::unlock_or_take_buffer, "unlock", tag,
            {password, area}, e4_status, "12345678 02"),
    declare(Opcode::unlock_or_take_buffer, "take_buffer", listing,
            {}, {completion_head, {number("count")}}),
    declare(Opcode::kill, "kill", tag,
            {number("reserved", 0, 0), password}, e4_status, "00 87654321"),
    declare(Opcode::clear_buffer, "clear_buffer", reader,
            {}, e0_status),
    declare(Opcode::read_buffer, "read_buffer", listing,
            {}, {information_head, {number("count")}}),
    declare(Opcode::version, "version", reader,
            {}, {information_head, {bytes("version", 2)}}),
    declare(Opcode::restart, "restart", reader,
            {}, e4_status),
    declare(Opcode::stop_work, "stop_work", reader,
            {}, e4_status),
    declare(Opcode::stop_reading, "stop_reading", reader,
            {}, e0_status),
    declare(Opcode::buzzer, "buzzer", reader,
            {number("control")}, e4_status, "02"),
    declare(Opcode::relay, "relay", reader,
            {one_of("state", switch_names)}, e4_status, "01"),
    declare(Opcode::trigger_state, "trigger_state", reader,
            {}, {completion_head, {one_of("triggered", switch_names)}}),
    declare(Opcode::set_baud, "set_baud", reader,
            {one_of("baud", baud_names)}, e4_status, "04"),
    declare(Opcode::write_setting, "write_setting", reader,
            {setting, value}, e4_status, "0065 78"),
    declare(Opcode::read_setting, "read_setting", reader,
            {setting}, {information_head, {setting, value}}, "0065"),
    declare(Opcode::write_settings, "write_settings", reader,
            {count("count", 1), setting, counted("values")}, e4_status, "02 0070 01 14"),
    declare(Opcode::read_settings, "read_settings", reader,
            {number("count", 1, 249), setting},
            {information_head, {count("count"), setting, counted("values")}}, "04 0020"),
};
// clang-format on

}  // namespace declared
}  // namespace

constinit const CommandSet commands(declared::table);

Byte failure_head(const Command& command) {
    return command.target == Target::tag_write ? command.reply_head : completion_head;
}

std::string_view status_name(Byte status) {
    switch (Status{status}) {
        case Status::ok:
            return "ok";
        case Status::bad_value:
            return "bad value";
        case Status::bad_checksum:
            return "bad checksum";
        case Status::tag_failure:
            return "tag command failed";
        case Status::bad_command:
            return "unknown command or wrong length";
    }
    return "undocumented";
}

}  // namespace uhfsim::a0
