#include "simulator/cli/commands/decode.hpp"

#include <iostream>

#include "protocol/hex.hpp"
#include "protocol/proven_framing.hpp"
#include "protocol/stream_scanner.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view decode_usage =
    "Usage: uhfsim decode [HEX... | --file LOG] [OPTION...]\n\n"
    "Explains requests, replies and records of every dialect, field by field. With neither HEX "
    "nor\n"
    "--file, it reads standard input. It takes logs, dumps and bytes as most tools and languages "
    "print\n"
    "them, and raw bytes.\n";

constexpr std::array decode_options{
    Option{"file", "LOG", "Read this file"},
    Option{"addressed", "", "Take a frame that fits its command either way to have an address"},
    dialect_option,
};

constexpr std::size_t output_batch_size = 65536;

Log with_doubts_told(Log log) {
    for (const std::string& doubt : log.doubts) {
        std::cerr << doubt + "\n";
    }
    return log;
}

void pad_to(std::size_t size, std::string& text) {
    text.resize(std::max(text.size(), size), ' ');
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

Log load_log(const std::string& path) {
    return with_doubts_told(path == "-" ? read_log(read_standard_input(), "stdin")
                                        : read_log(read_file(path), path));
}

void tell_of_other_protocol(const Log& log, const Traffic& traffic) {
    if (const std::string why = explain_other_protocol(log, traffic); !why.empty()) {
        std::cerr << concat("uhfsim: note: ", why, "\n");
    }
}

std::string join_words(std::span<const std::string> words) {
    std::string text;
    for (const std::string& word : words) {
        text += word + " ";
    }
    return text;
}

void append_fields(const Explanation& explanation, std::string_view place, std::string& text) {
    constexpr std::size_t least_bytes_width = 11;
    std::size_t name_width = 0;
    for (const LabelledField& field : explanation.fields) {
        name_width = std::max(name_width, field.name.size());
    }
    append_parts(text, {explanation.title, ": ", Hex{explanation.bytes, " "}, "\n"});
    if (!place.empty()) {
        append_parts(text, {"  from: ", place, "\n"});
    }
    for (const LabelledField& field : explanation.fields) {
        if (explanation.kind == Explanation::Kind::noise) {
            break;
        }
        const std::size_t bytes_start = text.size() + name_width + 4;
        text.append("  ").append(field.name);
        pad_to(bytes_start, text);
        // An ID is easier to search for and to copy without spaces.
        append_parts(text, {Hex{field.bytes}});
        if (!field.meaning.empty()) {
            pad_to(std::max(bytes_start + least_bytes_width, text.size() + 1), text);
            text += field.meaning;
        }
        if (const std::string urn = field.urn(); !urn.empty()) {
            text.append(" ").append(urn);
        }
        text += '\n';
    }
    if (!explanation.problem.empty()) {
        append_parts(text, {"  problem: ", explanation.problem, "\n"});
    }
}

std::string format_fields(const Explanation& explanation) {
    std::string text;
    append_fields(explanation, "", text);
    return text;
}

namespace {

Log log_to_decode(const Arguments& arguments) {
    const auto& words = arguments.positional();
    if (words.empty()) {
        return load_log(arguments.text("file").value_or("-"));
    }
    if (arguments.has("file")) {
        throw UsageError("decode takes either hex or --file, not both");
    }
    if (std::error_code absent;
        parse_hex(words.front(), HexStyle::pasted).problem &&
        std::filesystem::is_regular_file(utf8_path(words.front()), absent)) {
        throw UsageError(
            concat("to decode that file, write: uhfsim decode --file ", words.front()));
    }
    return with_doubts_told(read_log(join_words(words), "arguments"));
}

int decode(const Arguments& arguments) {
    StreamHints hints{
        .dialect = dialect_in(arguments),
        .has_address = arguments.has("addressed") ? std::optional(true) : std::nullopt};
    const Log log = log_to_decode(arguments);
    hints.latest = first_proven_framing(log.bytes);
    hints.breaks = log.breaks;
    const bool shows_places = arguments.has("file") ||
                              (arguments.positional().empty() && !log.is_bare_hex) ||
                              !log.origins.front().stamp.empty();
    std::string text;
    bool has_reply = false;
    scan_stream(log.bytes, hints, [&](const Explanation& part) {
        has_reply = has_reply || part.kind == Explanation::Kind::reply;
        append_fields(part, shows_places ? log.place_of(part.bytes) : "", text);
        if (text.size() >= output_batch_size) {
            print_result(text);
            text.clear();
        }
    });
    print_result(text);
    if (shows_places && !has_reply) {
        tell_of_other_protocol(log, traffic_in(log));
    }
    return exit_status::ok;
}

}  // namespace

Subcommand decode_subcommand() {
    return {.name = "decode",
            .summary = "Explain frames and records, or a log of them, field by field",
            .usage = decode_usage,
            .options = {decode_options},
            .main = decode};
}

}  // namespace uhfsim
