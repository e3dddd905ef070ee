#include "simulator/logs/reading/dump.hpp"

#include <functional>

#include "protocol/hex.hpp"
#include "protocol/message_start.hpp"
#include "protocol/text.hpp"
#include "simulator/logs/reading/characters.hpp"
#include "simulator/logs/reading/numbers.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t widest_row = 200;
// More than any frame has, so that a line cannot stand for gigabytes.
constexpr long long most_repeated_bytes = 1024;

// Tools differ in what they show for the other bytes.
std::string letters_and_digits_of(std::string_view text) {
    std::string kept;
    std::ranges::copy_if(text, std::back_inserter(kept), is_letter_or_digit);
    return kept;
}

bool starts_with_sound_message(std::string_view line) {
    const auto is_sound = [](ByteView bytes) {
        return !bytes.empty() && message_at(bytes).sound_size > 0;
    };
    const std::vector<Numbers> groups = find_numbers(line).groups;
    return is_sound(parse_hex(line).bytes) ||
           (!groups.empty() &&
            std::ranges::any_of(readings_of(groups.front().items), is_sound, &Reading::bytes));
}

}  // namespace

std::string_view without_text_column(std::string_view row) {
    if (row.size() > widest_row) {
        return row;
    }
    for (std::size_t gap = row.find("  ", 1); gap != std::string_view::npos;
         gap = row.find("  ", row.find_first_not_of(' ', gap))) {
        const ParsedHex left = parse_hex(row.substr(0, gap));
        if (left.problem) {
            break;
        }
        const std::string shown = letters_and_digits_of(row.substr(gap));
        if (!left.bytes.empty() && shown == letters_and_digits_of(characters_of(left.bytes))) {
            return row.substr(0, gap);
        }
    }
    return row;
}

std::string_view DumpRows::offset_in(std::string_view line) const {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    line.remove_prefix(line.starts_with("0x") ? 2 : 0);
    const std::string_view offset(line.begin(), std::ranges::find_if_not(line, is_hex_digit));
    const std::string_view rest = line.substr(offset.size());
    if (offset.size() < 4 || offset.size() > 8 ||
        !(rest.empty() || rest[0] == ' ' || rest[0] == ':')) {
        return {};
    }
    if (offset.size() == offset_.size() &&
        value_of_digits(offset, 16) > value_of_digits(offset_, 16)) {
        return offset;
    }
    // A record starts with zeros too.
    const std::size_t next = rest.find_first_not_of(": ");
    const bool stands_apart = next != std::string_view::npos && (next > 1 || offset.size() > 4);
    return offset.starts_with("00") && stands_apart && !starts_with_sound_message(line) ? offset
                                                                                        : "";
}

Candidate DumpRows::repeats_before(std::string_view offset) const {
    Candidate repeats{.is_plain = bases_.size() == 1};
    for (const int base : bases_) {
        const long long distance = value_of_digits(offset, base) - value_of_digits(offset_, base);
        for (const Reading& row :
             is_repeating_ ? std::span(row_.readings) : std::span<const Reading>()) {
            const auto size = static_cast<long long>(row.bytes.size());
            if (distance <= size || distance % size != 0) {
                continue;
            }
            Reading& reading = repeats.readings.emplace_back(Reading{.notation = row.notation});
            for (long long done = size; done < std::min(distance, most_repeated_bytes);
                 done += size) {
                reading.bytes.insert(reading.bytes.end(), row.bytes.begin(), row.bytes.end());
            }
        }
    }
    return repeats;
}

void DumpRows::note_row(std::string_view offset, const Candidate& row) {
    const auto fits = [&](int base) {
        const long long distance = value_of_digits(offset, base) - value_of_digits(offset_, base);
        return distance == std::ssize(row_.readings.front().bytes);
    };
    if (!is_repeating_ && !row_.readings.empty() && std::ranges::any_of(bases_, fits)) {
        std::erase_if(bases_, std::not_fn(fits));
    }
    offset_ = offset;
    row_ = row;
    is_repeating_ = false;
}

void DumpRows::note_other(std::string_view line) {
    is_repeating_ = line == "*";
    if (!is_repeating_ && !line.empty()) {
        offset_.clear();
    }
}

}  // namespace uhfsim
