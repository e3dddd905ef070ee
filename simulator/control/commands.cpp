#include "simulator/control/commands.hpp"

#include "protocol/hex.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/reader_names.hpp"

namespace uhfsim {
namespace {

// In the order of Field::Kind.
constexpr std::array<std::string_view, 11> field_kind_names{
    "number",   "count",       "selector",         "bytes",  "counted", "bit_string", "rest",
    "repeated", "epc_entries", "counted_by_first", "entries"};

Json command_json(const Command& command) {
    const Bytes example = parse_hex(command.example).bytes;
    FieldValues values;
    split_fields(command.request, example, values);
    Json fields = Json::array();
    for (std::size_t index = 0; index < command.request.size(); ++index) {
        const Field& field = command.request[index];
        Json& entry = fields.emplace_back(
            Json{{"name", field.name},
                 {"kind", field_kind_names[static_cast<std::size_t>(field.kind)]},
                 {"size", field.size},
                 {"example", to_hex(values[index].bytes)}});
        if (field.is_number()) {
            entry["min"] = field.min;
            entry["max"] = field.max;
            entry["names"] = field.value_names;
            entry["is_hex"] = field.is_hex;
        }
    }
    return {{"command", concat(HexByte{command.opcode})},
            {"name", command.name},
            {"is_for_one_tag", command.target >= Target::tag_read},
            {"fields", std::move(fields)}};
}

Framing framing_in(const Mapping& command, const Reader& reader) {
    std::vector<std::string_view> names;
    for (const auto& firmware : reader.firmwares()) {
        names.push_back(firmware->framing().dialect->name);
    }
    const auto dialect = command.find("dialect");
    return reader.firmwares()[dialect ? dialect->one_of(names) : 0]->framing();
}

}  // namespace

std::string commands_view(const Reader& reader) {
    Json json;
    for (const auto& firmware : reader.firmwares()) {
        const Dialect& dialect = *firmware->framing().dialect;
        json[std::string(dialect.name)] = list_json(dialect.commands.all(), command_json);
    }
    return to_text(json) + "\n";
}

JournalQuery send_command(World& world, std::string_view body) {
    const Document document = parse_json(body, "body");
    const Value value(document);
    const Mapping command(value, "a command", keys("reader", "dialect", "command", "data"));
    const ReaderIndex index =
        ReaderNames(world.description().readers).reader_in(command).value_or(0);
    const Reader& reader = world.readers()[index];
    const Framing framing = framing_in(command, reader);
    const auto data = command.find("data");
    const Bytes request = make_request(framing, command.require("command").hex_byte(),
                                       data ? data->hex(0, framing.format->most_data()) : Bytes());
    if (reader.is_down()) {
        value.fail("it was not sent, as ", reader.why_down());
    }
    if (world.rouse(index)) {
        value.fail("it was lost, as it woke the reader from its sleep; send it again");
    }
    world.remarks().add(document.remarks());
    const std::uint64_t before = world.journal().last_seq();
    world.ask(index, Request(Frame(framing, request)));
    return {world, concat("decode=true&since=", before)};
}

}  // namespace uhfsim
