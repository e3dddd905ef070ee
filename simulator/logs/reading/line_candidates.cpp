#include "simulator/logs/reading/line_candidates.hpp"

#include "protocol/message_start.hpp"
#include "simulator/logs/reading/characters.hpp"
#include "simulator/logs/reading/literal.hpp"
#include "simulator/logs/reading/numbers.hpp"

namespace uhfsim {
namespace {

// Fewer numbers in a row are as likely to be a date or a sentence's.
constexpr std::size_t convincing_count = 4;

constexpr std::string_view unknown_base =
    "these numbers may be bytes in hex, in decimal or in octal, and no checksum says which; they "
    "were left out";
constexpr std::string_view missing_zeros =
    "these digits may be bytes with neither leading zeros nor spaces, which cannot be told apart; "
    "print each with two digits";
constexpr std::string_view stray_word =
    "a word stands among these bytes and was left out, and no checksum is right";

// The text around one group of numbers.
struct Surroundings {
    std::string_view before;
    std::string_view after;
    bool is_bare = false;  // The line has only numbers.
    bool is_alone = false;
};

bool follows_direction(std::string_view before) {
    constexpr std::size_t reach = 16;
    std::string label(before.substr(before.size() - std::min(before.size(), reach)));
    std::ranges::transform(label, label.begin(), lower_case);
    const auto is_in_label = [&](const char* word) {
        return label.find(word) != std::string::npos;
    };
    return std::ranges::any_of(std::array{"tx", "rx", "sen", "rec", "rcv", "<", ">"}, is_in_label);
}

bool starts_frame(const Reading& reading) {
    return may_start_frame(reading.bytes);
}

// `reading` is the likeliest reading of `numbers`.
bool are_surely_bytes(std::span<const Number> numbers, const Reading& reading,
                      const Surroundings& around) {
    const std::size_t width = numbers.front().digits.size();
    if (!are_whole_hex(numbers)) {
        return numbers.size() >= convincing_count && starts_frame(reading);
    }
    if (around.is_bare) {
        // A line's number, or a time in milliseconds.
        const bool is_label = numbers.size() == 1 && !around.is_alone &&
                              !numbers.front().is_marked &&
                              std::ranges::none_of(around.before, is_letter_or_digit) &&
                              value_of_digits(numbers.front().digits, 10) >= 0 &&
                              (width > 2 || !around.after.starts_with(' '));
        return !is_label || starts_frame(reading);
    }
    const bool is_all_that_follows = std::ranges::none_of(around.after, is_letter_or_digit) &&
                                     around.after.find_first_of(":=") == std::string_view::npos &&
                                     follows_direction(around.before);
    if (width > 2) {
        const bool is_frame_sized = promised_size(reading.bytes) == reading.bytes.size();
        return starts_frame(reading) && (is_frame_sized || is_all_that_follows);
    }
    const bool is_surely_hex = numbers.front().is_marked || starts_frame(reading);
    return is_all_that_follows || numbers.size() >= convincing_count ||
           (is_surely_hex && numbers.size() > 2);
}

// Whether as many bytes as its length byte says could be written with so many digits, and fewer
// than two each.
bool may_lack_zeros(std::string_view digits) {
    constexpr std::size_t least_frame_size = 4;
    const auto fits = [&](std::size_t length_digits) {
        const std::size_t size = promised_size(
            std::array{low_byte(value_of_digits(digits.substr(0, 2), 16)),
                       low_byte(value_of_digits(digits.substr(2, length_digits), 16))});
        return size >= least_frame_size && size < digits.size() && digits.size() < 2 * size;
    };
    return digits.size() > convincing_count && value_of_digits(digits.substr(0, 4), 16) >= 0 &&
           (fits(1) || fits(2));
}

bool is_head(const Number& number) {
    return number.digits.size() == 2 &&
           may_start_frame(std::array{low_byte(value_of_digits(number.digits, 16))});
}

bool starts_sound(std::span<const Number> numbers) {
    const std::vector<Reading> readings = readings_of(numbers);
    return !readings.empty() && message_at(readings.front().bytes).sound_size > 0;
}

// A frame with no head starts with its length, which looks just like a count of the bytes.
bool starts_with_frame(std::span<const Number> numbers) {
    if (is_head(numbers.front())) {
        return true;
    }
    const std::vector<Reading> readings = readings_of(numbers);
    return numbers.front().digits.size() == 2 && !readings.empty() &&
           may_start_frame(readings.front().bytes) && !starts_sound(numbers.subspan(1));
}

// How many numbers come before the bytes, as in "#1 12 A0 03", "10:40 A0 03" or "received 5 A0 03".
// Only a line with words may have a label that is written just as its bytes are.
std::size_t count_labels(std::span<const Number> numbers, bool has_words) {
    constexpr std::size_t most_labels = 3;
    const auto separator_after = [](const Number& number) {
        return number.digits.data()[number.digits.size()];
    };
    bool stands_out = false;
    std::size_t labels = 0;
    for (std::size_t count = 1; count <= most_labels && count + convincing_count <= numbers.size();
         ++count) {
        const Number& label = numbers[count - 1];
        const std::span<const Number> rest = numbers.subspan(count);
        if (label.is_marked || value_of_digits(label.digits, 10) < 0) {
            break;
        }
        stands_out = stands_out || (label.digits.size() % 2 != 0 && are_whole_hex(rest)) ||
                     separator_after(label) != separator_after(rest.front());
        const bool is_size = has_words && value_of_digits(label.digits, 10) == std::ssize(rest);
        if (is_size ||
            (stands_out && starts_with_frame(rest) && (labels == 0 || starts_sound(rest)))) {
            labels = count;
        }
    }
    return labels > 0 && starts_with_frame(numbers) ? 0 : labels;
}

// Some dumps number their columns in a first line.
bool is_ruler(const Reading& reading) {
    constexpr std::size_t fewest_columns = 8;
    Byte column = 0;
    return reading.bytes.size() >= fewest_columns &&
           std::ranges::all_of(reading.bytes, [&](Byte byte) { return byte == column++; });
}

// A number beside the bytes may be none of them, as in "got A0 03 82 00 DB 5 bytes". But one that
// is written just as they are, and is no count, is noise on the wire and must be shown.
void add_trimmed_readings(std::span<const Number> numbers, const Surroundings& around,
                          Candidate& candidate) {
    const bool are_alike =
        candidate.is_plain && std::ranges::all_of(numbers, [](const Number& number) {
            return number.digits.size() == 2;
        });
    const bool may_end_early = !are_alike || std::ranges::any_of(around.after, is_letter_or_digit);
    const bool may_start_late =
        !are_alike || value_of_digits(numbers.front().digits, 16) == std::ssize(numbers) - 1;
    for (std::size_t skipped = may_end_early ? 0 : 1;
         skipped < (may_start_late ? 2U : 1U) && skipped < numbers.size(); ++skipped) {
        const auto rest = numbers.subspan(skipped, numbers.size() - 1);
        for (Reading& reading : rest.empty() ? std::vector<Reading>() : readings_of(rest)) {
            reading.is_stretched = true;
            candidate.readings.push_back(std::move(reading));
        }
    }
}

Candidate candidate_of(const Numbers& group, const Surroundings& around) {
    const std::span<const Number> all = group.items;
    const std::size_t labels = count_labels(all, !around.is_bare);
    const std::span<const Number> numbers = all.subspan(labels);
    Candidate candidate{readings_of(numbers)};
    if (!candidate.readings.empty() && is_ruler(candidate.readings.front())) {
        return candidate;
    }
    if (!are_whole_hex(numbers)) {
        std::ranges::stable_partition(candidate.readings, starts_frame);
    }
    candidate.is_plain = !candidate.readings.empty() &&
                         are_surely_bytes(numbers, candidate.readings.front(), around);
    if (candidate.is_plain && count_sound_bytes(candidate.readings.front().bytes) ==
                                  candidate.readings.front().bytes.size()) {
        return candidate;
    }
    if (all.size() == 1 && may_lack_zeros(all.front().digits)) {
        candidate.doubt = missing_zeros;
    } else if (!candidate.is_plain && !candidate.readings.empty() &&
               numbers.size() >= convincing_count) {
        candidate.doubt = unknown_base;
    }
    if (labels > 0) {
        for (Reading& reading : readings_of(all)) {
            reading.is_stretched = true;
            candidate.readings.push_back(std::move(reading));
        }
    } else if (!around.is_bare || !are_whole_hex(all)) {
        add_trimmed_readings(all, around, candidate);
    }
    return candidate;
}

std::size_t label_of(std::string_view before) {
    constexpr std::size_t reach = 100;
    constexpr std::size_t multiplier = 31;
    std::size_t hash = 0;
    for (const char character : before.substr(0, reach)) {
        if (!is_hex_digit(character) && character != ' ' && character != '-') {
            hash = (hash * multiplier) + static_cast<Byte>(character);
        }
    }
    return hash;
}

// As in "read 3 bytes: A0 03 82".
bool counts(const Numbers& group, const Numbers& bytes) {
    const std::string_view digits = group.items.front().digits;
    return &group != &bytes && group.items.size() == 1 &&
           value_of_digits(digits, 10) == std::ssize(bytes.items) && digits != "01";
}

void add_number_candidates(std::string_view text, bool may_be_bare,
                           std::vector<Candidate>& candidates) {
    const NumbersOfLine found = find_numbers(text);
    for (const Numbers& group : found.groups) {
        if (found.has_words && counts(group, found.groups.back())) {
            continue;
        }
        const auto start = static_cast<std::size_t>(group.text.data() - text.data());
        const Surroundings around{text.substr(0, start), text.substr(start + group.text.size()),
                                  may_be_bare && !found.has_words, found.groups.size() == 1};
        const bool follows_bytes = !candidates.empty() && candidates.back().is_plain;
        Candidate& candidate = candidates.emplace_back(candidate_of(group, around));
        candidate.label = label_of(around.before);
        if (follows_bytes && !around.is_bare && group.items.front().digits.size() == 2 &&
            around.after.empty() && candidate.doubt.empty()) {
            candidate.doubt = stray_word;
        }
    }
}

// One candidate, as a dump has one notation. Only the width of its last number may differ.
Candidate row_of(std::string_view columns) {
    std::vector<Number> numbers;
    const NumbersOfLine found = find_numbers(without_text_column(columns));
    for (const Numbers& group : found.groups) {
        numbers.insert(numbers.end(), group.items.begin(), group.items.end());
    }
    Candidate row{.doubt = unknown_base};
    if (!numbers.empty() && !found.has_words) {
        row.readings = readings_of(numbers);
        row.is_plain = are_whole_hex(numbers);
        // No dump has hex in groups of three bytes.
        std::ranges::stable_partition(row.readings, [](const Reading& reading) {
            return reading.notation == Notation::octal_words;
        });
    }
    // A last row is padded with what looks like spaces.
    const std::string_view unpadded = columns.substr(0, columns.find_last_not_of(' ') + 1);
    for (const std::string_view cells :
         {columns, unpadded.size() < columns.size() ? unpadded : ""}) {
        if (auto characters = read_character_columns(cells)) {
            row.readings.push_back(std::move(*characters));
        }
    }
    if (row.is_plain || row.readings.empty()) {
        row.doubt = {};
    }
    return row;
}

}  // namespace

std::vector<Candidate> candidates_in_line(std::string_view line, DumpRows& dump) {
    if (const std::string_view offset = dump.offset_in(line); !offset.empty()) {
        std::string_view columns(offset.end(), line.end());
        columns.remove_prefix(columns.starts_with(':') ? 1 : 0);
        Candidate row = row_of(columns);
        if (!row.readings.empty() || columns.find_first_not_of(' ') == std::string_view::npos) {
            Candidate repeats = dump.repeats_before(offset);
            dump.note_row(offset, row);
            return {std::move(repeats), std::move(row)};
        }
    }
    dump.note_other(line);

    std::vector<Candidate> candidates;
    std::string_view rest = without_text_column(line);
    while (auto literal = find_literal(rest)) {
        add_number_candidates({rest.begin(), literal->text.begin()}, false, candidates);
        candidates.push_back(std::move(literal->candidate));
        rest = {literal->text.end(), rest.end()};
    }
    add_number_candidates(rest, candidates.empty(), candidates);
    std::size_t place = candidates.size();
    for (Candidate& candidate : candidates) {
        candidate.place = --place;
    }
    return candidates;
}

}  // namespace uhfsim
