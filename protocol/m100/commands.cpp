#include "protocol/m100/commands.hpp"

namespace uhfsim::m100 {
namespace {
namespace declared {

using namespace field;
using enum Target;

constexpr std::array<std::string_view, 3> version_names{"hardware", "software", "manufacturer"};
constexpr std::array<std::string_view, 3> select_modes{"always", "never", "for tag commands"};
constexpr std::array<std::string_view, 3> io_actions{"set direction", "set level", "read"};

constexpr Field result = bytes("result", 1);
constexpr Field any_bank = number("bank");  // Only its low two bits count.
constexpr Field address = wide_number("address");
constexpr Field kind = one_of("kind", version_names);
constexpr Field power = wide_number("hundredths of a dBm");
constexpr Field minutes = number("minutes", 0, 30);
constexpr Field query = bytes("query", 2);
constexpr Field pin = number("pin", 1, 4);
constexpr Field io_action = one_of("action", io_actions);
constexpr Field range = count("range", 1, 32);

constexpr Layout done{result};
constexpr Layout tag_done = tag_fields + done;
constexpr Layout select{bytes("param", 1), bytes("pointer", 4), number("bits"),
                        bytes("truncate", 1), rest("mask", most_select_bytes)};
constexpr Layout demodulator{number("mixer gain"), number("IF gain"), wide_number("threshold")};
constexpr Layout permalock_range{number("bank", 3, 3), wide_number("pointer"), range};
constexpr Layout levels{number("first channel"), number("last channel"), rest("levels")};

template <typename AnyOpcode>
constexpr Command declare(AnyOpcode opcode, std::string_view name, Target target,
                          const Layout& request, const Layout& reply,
                          std::string_view example = "") {
    const auto type = static_cast<Byte>(target == listing ? FrameType::notice : FrameType::reply);
    return {static_cast<Byte>(opcode), name, target, request, type, reply, example,
            reply.size() > 0};
}

// Of the forms that share an opcode, the last is the one whose reply has that opcode too.
// clang-format off
constexpr std::array table{
    declare(Opcode::list, "list", listing, {}, notice_fields),
    declare(Opcode::start_reading, "start_reading", reader,
            {bytes("reserved", 1), wide_number("rounds")}, {}, "22 000A"),
    declare(Opcode::stop_reading, "stop_reading", reader, {}, done),

    declare(Opcode::set_select, "set_select", reader, select, done, "01 00000020 08 00 30"),
    declare(Opcode::get_select, "get_select", reader, {}, select),
    declare(Opcode::set_select_mode, "set_select_mode", reader, {one_of("mode", select_modes)}, done, "01"),
    declare(Opcode::set_query, "set_query", reader, {query}, done, "1020"),
    declare(Opcode::get_query, "get_query", reader, {}, {query}),

    declare(Opcode::read, "read", tag_read,
            {password, any_bank, address, wide_number("words")}, tag_fields + Layout{rest("data")},
            "00000000 02 0000 0004"),
    declare(Opcode::write, "write", tag_write,
            {password, any_bank, address, wide_count("words", 32, 1), counted("data", 2)}, tag_done,
            "00000000 03 0000 0001 CAFE"),
    declare(Opcode::lock, "lock", tag, {password, bytes("payload", 3)}, tag_done, "12345678 000802"),
    declare(Opcode::kill, "kill", tag, {password}, tag_done, "87654321"),
    declare(Opcode::kill, "kill", tag, {password, bytes("ignored", 1)}, tag_done, "87654321 00"),
    declare(Opcode::read_protect, "release_read_protection", tag,
            {password, selector("release", 1)}, tag_done, "12345678 01"),
    declare(Opcode::read_protect, "read_protect", tag,
            {password, number("release", 0, 1)}, tag_done, "12345678 00"),
    declare(Opcode::set_eas, "set_eas", tag,
            {password, one_of("eas", switch_names)}, tag_done, "12345678 01"),
    declare(Opcode::eas_alarm, "eas_alarm", alarm, {}, {bytes("alarm code", 8)}),
    declare(Opcode::change_config, "change_config", tag,
            {password, bytes("toggle", 2)}, tag_fields + Layout{bytes("config", 2)}, "12345678 0000"),
    declare(Opcode::monza_qt, "monza_qt", tag,
            {password, one_of("write", switch_names), number("persist"), bytes("control", 2)},
            tag_fields + Layout{bytes("control", 2)}, "00000000 00 00 0000"),
    declare(Opcode::permalock, "permalock", tag,
            Layout{password, selector("lock", 1)} + permalock_range + Layout{counted("words", 2)},
            tag_done, "12345678 01 03 0001 01 0001"),
    declare(Opcode::permalock, "get_permalock", tag,
            Layout{password, unless_it_is(1, number("lock", 0, 1))} + permalock_range,
            tag_fields + Layout{range, counted("words", 2)}, "12345678 00 03 0000 02"),

    declare(Opcode::version, "version", reader, {kind}, {kind, rest("text")}, "00"),
    declare(Opcode::set_power, "set_power", reader, {power}, done, "0A28"),
    declare(Opcode::get_power, "get_power", reader, {}, {power}),
    declare(Opcode::set_baud, "set_baud", reader, {wide_number("hundreds of baud")}, {}, "0480"),
    declare(Opcode::sleep, "sleep", reader, {}, done),
    declare(Opcode::set_sleep_time, "set_sleep_time", reader, {minutes}, {minutes}, "00"),
    declare(Opcode::set_idle, "set_idle", reader,
            {one_of("enter", switch_names), bytes("reserved", 1), minutes}, done, "00 01 00"),
    declare(Opcode::set_region, "set_region", reader, {number("region", 1, 6)}, done, "01"),
    declare(Opcode::get_region, "get_region", reader, {}, {number("region")}),
    declare(Opcode::set_channel, "set_channel", reader, {number("channel")}, done, "00"),
    declare(Opcode::get_channel, "get_channel", reader, {}, {number("channel")}),
    declare(Opcode::set_hopping, "set_hopping", reader, {in_hex(number("on"))}, done, "FF"),
    declare(Opcode::set_hop_channels, "set_hop_channels", reader,
            {count("count"), counted("channels")}, done, "03 010203"),
    declare(Opcode::set_carrier, "set_carrier", reader, {in_hex(number("on"))}, done, "00"),
    declare(Opcode::set_demodulator, "set_demodulator", reader, demodulator, done, "02 06 00B0"),
    declare(Opcode::get_demodulator, "get_demodulator", reader, {}, demodulator),
    declare(Opcode::scan_jammer, "scan_jammer", reader, {}, levels),
    declare(Opcode::scan_rssi, "scan_rssi", reader, {}, levels),
    declare(Opcode::control_io, "control_io", reader,
            {io_action, pin, number("value")}, {io_action, pin, result}, "02 01 00"),
};

constexpr std::array reply_rows{
    declare(ReplyOpcode::permalocked, "permalock", tag, {}, tag_done),
    declare(ReplyOpcode::released, "release_read_protection", tag, {}, tag_done),
    declare(ReplyOpcode::qt_written, "monza_qt", tag, {}, tag_done),
    declare(ReplyOpcode::failure, "failure", reader, {}, {}),
};
// clang-format on

}  // namespace declared

std::string_view tag_error_name(Byte error) {
    constexpr Byte base_mask = 0xF0;
    if (error < static_cast<Byte>(Error::read_base) ||
        (error & base_mask) > static_cast<Byte>(Error::other_base)) {
        return {};
    }
    switch (TagError{low_byte(error & ~base_mask)}) {
        case TagError::other:
            return "the tag refused";
        case TagError::overrun:
            return "the tag lacks that memory";
        case TagError::locked:
            return "that memory is locked";
    }
    return {};
}

}  // namespace

constinit const CommandSet commands(declared::table);
constinit const std::array<Command, 4> other_replies = declared::reply_rows;

Error silence_of(const Command& command) {
    // clang-format off
    switch (Opcode{command.opcode}) {
        case Opcode::read: return Error::no_read;
        case Opcode::write: return Error::no_write;
        case Opcode::lock: return Error::no_lock;
        case Opcode::kill: return Error::no_kill;
        case Opcode::permalock: return Error::no_permalock;
        case Opcode::change_config: return Error::no_config;
        case Opcode::set_eas: return Error::no_eas;
        case Opcode::eas_alarm: return Error::no_alarm;
        case Opcode::monza_qt: return Error::no_qt;
        case Opcode::read_protect:
            return command.name == "read_protect" ? Error::no_read_protect : Error::no_release;
        default: return Error::no_tag;
    }
    // clang-format on
}

std::string_view error_name(Byte error) {
    // clang-format off
    switch (Error{error}) {
        case Error::bad_value: return "bad value";
        case Error::no_tag: return "no tag";
        case Error::wrong_password: return "wrong password";
        case Error::bad_command: return "wrong checksum, command or length";
        case Error::no_alarm: return "no alarm";
        case Error::hopping_failed: return "no free channel";
        case Error::no_read: case Error::no_write: case Error::no_kill: case Error::no_lock:
        case Error::no_permalock: case Error::no_config: case Error::no_eas:
        case Error::no_read_protect: case Error::no_release: case Error::no_qt:
            return "no tag answered";
        default: return tag_error_name(error);
    }
    // clang-format on
}

}  // namespace uhfsim::m100
