#include "simulator/sweep/output.hpp"

#include <cctype>
#include <unordered_set>

#include "protocol/text.hpp"
#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim::sweep {
namespace {

// Each stands for the words that start with it.
constexpr std::array<std::string_view, 32> complaint_stems{
    "attempt",     "bad",     "cannot",     "checksum", "corrupt",   "could not", "crc",
    "damage",      "discard", "drop",       "error",    "fail",      "garbage",   "gave up",
    "giving up",   "ignor",   "incomplete", "invalid",  "malformed", "no answer", "no reply",
    "no response", "noise",   "resync",     "retr",     "short",     "skip",      "timed out",
    "timeout",     "unable",  "unexpected", "wrong"};

// A longer number is more likely an ID.
constexpr std::size_t most_digits_of_a_count = 5;

bool is_in_a_word(char character) {
    return std::isalnum(static_cast<Byte>(character)) != 0;
}

// Gives `rewrite` each run of letters and digits, and keeps what lies between.
template <typename Rewrite>
std::string with_words(std::string_view line, Rewrite rewrite) {
    std::string text;
    while (!line.empty()) {
        const std::size_t size = std::ranges::find_if_not(line, is_in_a_word) - line.begin();
        text += size > 0 ? rewrite(line.substr(0, size)) : std::string(1, line.front());
        line.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return text;
}

std::string without_counts(std::string_view line) {
    return with_words(line, [](std::string_view word) {
        const bool is_count = word.size() <= most_digits_of_a_count &&
                              word.find_first_not_of("0123456789") == std::string_view::npos;
        return std::string(is_count ? "0" : word);
    });
}

// Empty if that is a number or hex.
std::string_view first_word_of(std::string_view line) {
    const auto start = std::ranges::find_if(line, is_in_a_word);
    const std::string_view word(start, std::find_if_not(start, line.end(), is_in_a_word));
    const bool is_value =
        word.find_first_not_of("0123456789ABCDEFabcdefx") == std::string_view::npos;
    return is_value ? std::string_view() : word;
}

}  // namespace

bool is_complaint(std::string_view line) {
    // Each word gets a space before it. One with a digit may be hex that starts as "BAD" does.
    const std::string words = with_words(line, [](std::string_view word) {
        std::string lower = " ";
        for (const char character : word) {
            lower += static_cast<char>(std::tolower(static_cast<Byte>(character)));
        }
        return word.find_first_of("0123456789") == std::string_view::npos ? lower : "";
    });
    std::string spaced;
    std::ranges::unique_copy(words, std::back_inserter(spaced),
                             [](char left, char right) { return left == ' ' && right == ' '; });
    return std::ranges::any_of(complaint_stems, [&](std::string_view stem) {
        return spaced.find(concat(" ", stem)) != std::string::npos;
    });
}

Output::Output(std::string_view text, Counts counts) {
    std::unordered_set<std::string> seen;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        const bool ignores_counts = counts == Counts::ignored || is_complaint(line);
        std::string key = ignores_counts ? without_counts(line) : std::string(line);
        if (!line.empty() && (counts == Counts::compared || seen.insert(key).second)) {
            lines_.push_back({std::string(line), std::move(key)});
        }
    }
}

std::optional<std::string> Output::first_missing_of(const Output& other) const {
    auto next = lines_.begin();
    for (const Line& wanted : other.lines_) {
        next = std::ranges::find(next, lines_.end(), wanted.key, &Line::key);
        if (next == lines_.end()) {
            return wanted.text;
        }
        ++next;
    }
    return std::nullopt;
}

Output Output::select(const Output& other, bool is_in_other) const {
    std::unordered_set<std::string_view> others;
    for (const Line& line : other.lines_) {
        others.insert(line.key);
    }
    Output selected;
    std::ranges::copy_if(lines_, std::back_inserter(selected.lines_), [&](const Line& line) {
        return others.contains(line.key) == is_in_other;
    });
    return selected;
}

bool Output::has_line_like(const Output& results) const {
    std::unordered_set<std::string_view> starts;
    for (const Line& line : results.lines_) {
        starts.insert(first_word_of(line.text));
    }
    return std::ranges::any_of(lines_, [&](const Line& line) {
        return starts.contains(first_word_of(line.text)) && !is_complaint(line.text);
    });
}

std::string shown(std::string_view line) {
    constexpr std::size_t longest = 70;
    const std::string_view start = line.substr(0, longest);
    const bool is_text = is_utf8(start);
    std::string text = "\"";
    for (const char character : start) {
        const auto byte = static_cast<Byte>(character);
        const bool is_safe = byte >= ' ' && (byte <= '~' || (is_text && byte > INT8_MAX));
        text += is_safe ? std::string(1, character) : concat("\\x", HexByte{byte});
    }
    return concat(text, line.size() > longest ? "...\"" : "\"");
}

}  // namespace uhfsim::sweep
