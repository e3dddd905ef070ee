#include "simulator/cli/commands/decode.hpp"

#include "protocol/hex.hpp"
#include "protocol/stream_scanner.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view decode_usage =
    "Usage: uhfsim decode [HEX...]\n\n"
    "Explains requests, replies and records of every dialect, field by field. With no HEX, it "
    "reads\n"
    "standard input. A0 03, 0xA0, 0x03, 40H 02H and A00382 are all understood.\n";

constexpr std::array decode_options{
    Option{"addressed", "", "Take a frame that fits its command either way to have an address"},
    dialect_option,
};

std::string padded(std::string text, std::size_t width) {
    text.resize(std::max(text.size(), width), ' ');
    return text;
}

}  // namespace

const Dialect* dialect_in(const Arguments& arguments) {
    const auto name = arguments.text("dialect");
    if (!name) {
        return nullptr;
    }
    const auto names = names_in(dialects());
    const auto index = find_name(*name, names);
    if (!index) {
        throw UsageError(
            concat("--dialect: wanted ", list_names(names), ", but found ", quote(*name)));
    }
    return dialects()[*index];
}

Bytes read_pasted_hex(std::string_view text, std::string_view source) {
    ParsedHex parsed = parse_hex(text, HexStyle::pasted);
    if (parsed.problem) {
        fail_at(source, Locator(text).at(parsed.problem->offset), parsed.problem->cause);
    }
    return std::move(parsed.bytes);
}

Bytes read_pasted_hex(const std::vector<std::string>& arguments) {
    std::string text;
    for (const std::string& argument : arguments) {
        text += argument + " ";
    }
    return read_pasted_hex(text, "arguments");
}

std::string format_fields(const Explanation& explanation) {
    constexpr std::size_t least_bytes_width = 11;
    std::size_t name_width = 0;
    for (const LabelledField& field : explanation.fields) {
        name_width = std::max(name_width, field.name.size());
    }
    std::string text = concat(explanation.title, ": ", to_spaced_hex(explanation.bytes), "\n");
    for (const LabelledField& field : explanation.fields) {
        if (explanation.kind == Explanation::Kind::noise) {
            break;
        }
        // An ID is easier to search for and to copy without spaces.
        const std::string bytes = to_hex(field.bytes);
        text += concat(
            "  ", padded(concat(field.name), name_width), "  ",
            field.meaning.empty() ? bytes : padded(bytes + " ", least_bytes_width) + field.meaning,
            "\n");
    }
    return explanation.problem.empty() ? text
                                       : concat(text, "  problem: ", explanation.problem, "\n");
}

namespace {

int decode(const Arguments& arguments) {
    const StreamHints hints{
        .dialect = dialect_in(arguments),
        .has_address = arguments.has("addressed") ? std::optional(true) : std::nullopt};
    const Bytes bytes =
        arguments.positional().empty()
            ? read_pasted_hex(decode_source_text(read_standard_input(), "stdin"), "stdin")
            : read_pasted_hex(arguments.positional());
    if (bytes.empty()) {
        throw UsageError("decode needs hex, as arguments or on standard input");
    }
    for (const Explanation& explanation : explain_stream(bytes, hints)) {
        print_result(format_fields(explanation));
    }
    return exit_status::ok;
}

}  // namespace

Subcommand decode_subcommand() {
    return {.name = "decode",
            .summary = "Explain frames and records, field by field",
            .usage = decode_usage,
            .options = {decode_options},
            .main = decode};
}

}  // namespace uhfsim
