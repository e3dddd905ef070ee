#include "protocol/hex.hpp"

#include <charconv>

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view plain_separators = " \t\r\n:-";
constexpr std::string_view pasted_separators = " \t\r\n:-,;[]{}()<>\"'\\";
constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";
constexpr int hex_base = 16;
constexpr std::size_t longest_quote = 64;

std::string_view without_marks(std::string_view group, HexStyle style) {
    const bool pasted = style == HexStyle::pasted;
    if (group.starts_with("0x") || group.starts_with("0X")) {
        group.remove_prefix(2);
    } else if (pasted && group.starts_with('x')) {
        group.remove_prefix(1);
    } else if (pasted && (group.ends_with('H') || group.ends_with('h'))) {
        group.remove_suffix(1);
    }
    return group;
}

std::optional<std::string> append_group(std::string_view group, HexStyle style, Bytes& bytes) {
    const std::string_view digits = without_marks(group, style);
    const std::string_view quote = group.substr(0, longest_quote);
    if (digits.empty() || digits.find_first_not_of(hex_digits) != std::string_view::npos) {
        return concat("\"", quote, "\" is not hex");
    }
    // Logs print small bytes as 0x3; the mark shows where the byte ends.
    const bool marked_digit = style == HexStyle::pasted && digits.size() == 1 && group.size() > 1;
    if (digits.size() % 2 != 0 && !marked_digit) {
        return concat("\"", quote, "\" has an odd number of hex digits; a byte takes two");
    }
    for (std::size_t offset = 0; offset < digits.size(); offset += 2) {
        const std::string_view pair = digits.substr(offset, 2);
        std::from_chars(pair.data(), pair.data() + pair.size(), bytes.emplace_back(), hex_base);
    }
    return std::nullopt;
}

}  // namespace

ParsedHex parse_hex(std::string_view text, HexStyle style) {
    const auto separators = style == HexStyle::pasted ? pasted_separators : plain_separators;
    ParsedHex parsed;
    std::size_t start = text.find_first_not_of(separators);
    while (start != std::string_view::npos) {
        const std::size_t end = text.find_first_of(separators, start);
        if (auto cause = append_group(text.substr(start, end - start), style, parsed.bytes)) {
            parsed.problem = HexProblem{start, std::move(*cause)};
            break;
        }
        start = text.find_first_not_of(separators, end);
    }
    return parsed;
}

}  // namespace uhfsim
