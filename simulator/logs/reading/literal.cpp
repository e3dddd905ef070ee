#include "simulator/logs/reading/literal.hpp"

#include "protocol/hex.hpp"
#include "protocol/message_start.hpp"
#include "simulator/logs/reading/characters.hpp"

namespace uhfsim {
namespace {

// Takes as many as `most` digits of this base off `text`.
std::optional<Byte> take_digits(std::string_view& text, int base, std::size_t most) {
    for (std::size_t size = std::min(most, text.size()); size > 0; --size) {
        if (const long long value = value_of_digits(text.substr(0, size), base); value >= 0) {
            text.remove_prefix(size);
            return low_byte(value);
        }
    }
    return std::nullopt;
}

// `text` is what follows a backslash, and is not empty.
Byte take_escape(std::string_view& text) {
    constexpr std::string_view letters = "abefnrtv";
    constexpr std::string_view controls = "\a\b\x1B\f\n\r\t\v";
    if (const auto octal = take_digits(text, 8, 3)) {
        return *octal;
    }
    const char letter = text.front();
    text.remove_prefix(1);
    if (letter == 'x' || letter == 'u') {
        return take_digits(text, 16, letter == 'x' ? 2 : 4).value_or(letter);
    }
    const std::size_t known = letters.find(letter);
    return known != std::string_view::npos ? controls[known] : letter;
}

// Python's prefix says that it is bytes. Without that, spaces between escapes are only layout.
Candidate candidate_of_string(std::string_view inside, bool has_prefix) {
    Candidate candidate{.readings = {{unescape(inside), Notation::characters}},
                        .is_plain = has_prefix || inside.find("\\x") != std::string_view::npos};
    ParsedHex as_hex = parse_hex(inside, HexStyle::pasted);
    if (!as_hex.problem && !as_hex.bytes.empty()) {
        const bool is_likelier = !has_prefix || inside.find('\\') == std::string_view::npos;
        candidate.readings.insert(
            is_likelier ? candidate.readings.begin() : candidate.readings.end(),
            {std::move(as_hex.bytes), Notation::marked_hex});
    }
    return candidate;
}

// As in {EE}.
bool is_bracketed_byte(std::string_view text) {
    return text.size() >= 4 && is_hex_digit(text[1]) && is_hex_digit(text[2]) &&
           ((text[0] == '{' && text[3] == '}') || (text[0] == '<' && text[3] == '>'));
}

// A terminal's way: "@{06}{EE}{01}". It takes the rest of the line, from the start of that word.
std::optional<Literal> find_bracketed_bytes(std::string_view line) {
    std::size_t first = line.find_first_of("{<");
    while (first != std::string_view::npos && !is_bracketed_byte(line.substr(first))) {
        first = line.find_first_of("{<", first + 1);
    }
    if (first == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view text = line.substr(line.find_last_of(" :=", first) + 1);
    Bytes bytes;
    std::size_t bracketed = 0;
    std::ptrdiff_t size_to_last_bracket = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const bool is_bracketed = is_bracketed_byte(rest);
        bytes.push_back(is_bracketed ? low_byte(value_of_digits(rest.substr(1, 2), 16)) : rest[0]);
        bracketed += is_bracketed ? 1 : 0;
        size_to_last_bracket = is_bracketed ? std::ssize(bytes) : size_to_last_bracket;
        rest.remove_prefix(is_bracketed ? 4 : 1);
    }
    // With spaces between all of them they are numbers like any others, and <12> is a log's level.
    const bool is_spaced = bracketed > 1 && text.substr(4).starts_with(' ') &&
                           text.find("}{") == std::string_view::npos &&
                           text.find("><") == std::string_view::npos;
    if (is_spaced || (bracketed == 1 && line[first] == '<')) {
        return std::nullopt;
    }
    Candidate candidate{.readings = {{bytes, Notation::characters}},
                        .is_plain = is_bracketed_byte(text) || may_start_frame(bytes)};
    // Words may follow, as in "{00}{DB} sent".
    if (size_to_last_bracket < std::ssize(bytes) && bytes[size_to_last_bracket] == ' ') {
        bytes.resize(size_to_last_bracket);
        candidate.readings.push_back({std::move(bytes), Notation::characters, true});
    }
    return Literal{text, std::move(candidate)};
}

}  // namespace

Bytes unescape(std::string_view text) {
    Bytes bytes;
    while (!text.empty()) {
        const char character = text.front();
        text.remove_prefix(1);
        bytes.push_back(character == '\\' && !text.empty() ? take_escape(text) : character);
    }
    return bytes;
}

std::size_t end_of_string(std::string_view line, std::size_t quote) {
    std::size_t end = quote + 1;
    while (end < line.size() && line[end] != line[quote]) {
        end += line[end] == '\\' ? 2 : 1;
    }
    return std::min(end, line.size());
}

std::optional<Literal> find_literal(std::string_view line) {
    constexpr std::string_view quotes = "'\"";
    for (std::size_t quote = line.find_first_of(quotes); quote != std::string_view::npos;) {
        const char before = character_at(line, quote - 1);
        const bool has_prefix = before == 'b' && !is_letter_or_digit(character_at(line, quote - 2));
        const bool is_apostrophe = !has_prefix && is_letter_or_digit(before);
        const std::size_t end = is_apostrophe ? quote : end_of_string(line, quote);
        const std::string_view inside = line.substr(quote + 1, end - std::min(end, quote + 1));
        if (!inside.empty() && (has_prefix || inside.find('\\') != std::string_view::npos)) {
            const std::size_t start = quote - (has_prefix ? 1 : 0);
            return Literal{line.substr(start, end + 1 - start),
                           candidate_of_string(inside, has_prefix)};
        }
        quote = line.find_first_of(quotes, end + 1);
    }
    const std::size_t escape = line.find("\\x");
    if (escape == std::string_view::npos || !is_hex_digit(character_at(line, escape + 2))) {
        return find_bracketed_bytes(line);
    }
    // With no quotes, it is the rest of the line, from the start of that word.
    const std::string_view rest = line.substr(line.find_last_of(" :=", escape) + 1);
    return Literal{rest, candidate_of_string(rest, false)};
}

std::optional<Reading> read_character_columns(std::string_view columns) {
    constexpr std::size_t width = 4;
    Reading reading{.notation = Notation::characters};
    for (; columns.size() >= width && columns.front() == ' '; columns.remove_prefix(width)) {
        const std::string_view cell = columns.substr(1, width - 1);
        const Bytes bytes =
            unescape(cell[0] != ' ' ? "\\" + std::string(cell)
                                    : std::string(cell.substr(cell[1] == ' ' ? 2 : 1)));
        if (bytes.size() != 1) {
            return std::nullopt;
        }
        reading.bytes.push_back(bytes.front());
    }
    return columns.empty() && !reading.bytes.empty() ? std::optional(reading) : std::nullopt;
}

}  // namespace uhfsim
