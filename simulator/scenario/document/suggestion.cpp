#include "simulator/scenario/document/suggestion.hpp"

#include <numeric>

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t longest_quote = 140;
constexpr std::size_t longest_list = 40;

char to_lower(char character) {
    return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a')
                                                : character;
}

// Insertions, deletions, changes and swaps of neighbours, whatever the letter case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> before_last(to.size() + 1);
    std::vector<std::size_t> last(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        before_last.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const bool is_same = to_lower(from[i - 1]) == to_lower(to[j - 1]);
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (is_same ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], before_last[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view given, Names names) {
    if (given.size() > longest_quote) {
        return {};
    }
    std::string_view best;
    std::size_t best_distance = std::max<std::size_t>(1, given.size() / 3) + 1;
    for (const std::string_view name : names) {
        const std::size_t distance = edit_distance(given, name);
        if (distance < best_distance && distance < name.size()) {
            best = name;
            best_distance = distance;
        }
    }
    return best.empty() ? "" : concat(" (did you mean \"", best, "\"?)");
}

std::string list_names(Names names) {
    std::string text;
    for (std::size_t index = 0; index < std::min(names.size(), longest_list); ++index) {
        if (index > 0) {
            text += index + 1 == names.size() ? " or " : ", ";
        }
        text += names[index];
    }
    return names.size() > longest_list ? concat(text, " or ", names.size() - longest_list, " more")
                                       : text;
}

std::string quote(std::string_view text) {
    std::size_t size = std::min(text.size(), longest_quote);
    const auto continues_character = [&] { return (static_cast<Byte>(text[size]) >> 6) == 0b10; };
    while (size > 0 && size < text.size() && continues_character()) {
        --size;
    }
    std::string quoted = "\"";
    for (const Byte byte : bytes_of(text.substr(0, size))) {
        quoted +=
            byte < ' ' ? concat("\\x", HexByte{byte}) : std::string(1, static_cast<char>(byte));
    }
    return concat(quoted, size < text.size() ? "...\"" : "\"");
}

std::optional<std::size_t> find_name(std::string_view given, Names names) {
    const auto name = std::ranges::find_if(
        names, [&](std::string_view candidate) { return equal_ignoring_case(candidate, given); });
    return name != names.end() ? std::optional<std::size_t>(name - names.begin()) : std::nullopt;
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
    return std::ranges::equal(left, right, {}, to_lower, to_lower);
}

}  // namespace uhfsim
