#include "simulator/logs/reading/numbers.hpp"

#include <optional>
#include <utility>

#include "simulator/logs/reading/characters.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t widest_byte = 3;
constexpr std::size_t sign_extension_size = 6;

bool is_all_hex(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_hex_digit);
}

bool is_sign_extended(const Number& number) {
    return number.digits.size() == sign_extension_size + 2 &&
           value_of_digits(number.digits, 16) >= 0xFFFFFF80;
}

// `before` is the character before the word.
std::optional<Number> number_in(std::string_view word, char before) {
    const char first = lower_case(word.front());
    std::string_view digits = word;
    if (first == '0' && lower_case(character_at(word, 1)) == 'x') {
        digits.remove_prefix(2);
    } else if (first == 'x' || (first == 'h' && before == '&')) {
        digits.remove_prefix(1);
    } else if (lower_case(word.back()) == 'h') {
        digits.remove_suffix(1);
        digits.remove_prefix(first == '0' && digits.size() == widest_byte ? 1 : 0);
    }
    if (!is_all_hex(digits)) {
        return std::nullopt;
    }
    return Number{digits, digits.size() != word.size() || before == '$'};
}

// What stands between the bytes of one list, as opposed to around it.
bool joins_bytes(std::string_view separator) {
    if (separator == " ") {
        return true;
    }
    std::string marks(separator);
    for (const std::string_view cast : {"(byte)", "][", "] [", "><", "> <"}) {
        if (const std::size_t at = marks.find(cast); at != std::string::npos) {
            marks.erase(at, cast.size());
        }
    }
    const bool ends_label =
        separator.starts_with(": ") || separator.find("- ") != std::string_view::npos;
    return !ends_label && marks.find_first_not_of(" \t,:-;'\"\\$&") == std::string::npos;
}

// An array in a program may mix hex and decimal.
bool are_alike(const Number& left, const Number& right, std::string_view separator) {
    const auto width = [](const Number& number) {
        return is_sign_extended(number) ? widest_byte : std::max(widest_byte, number.digits.size());
    };
    return (left.is_marked == right.is_marked || separator.starts_with(',')) &&
           width(left) == width(right);
}

// A part of 3.14 or of 10.0.0.1.
bool is_at_point(std::string_view line, std::size_t start, std::size_t end) {
    return (character_at(line, end) == '.' && is_digit(character_at(line, end + 1))) ||
           (character_at(line, start - 1) == '.' && is_digit(character_at(line, start - 2)));
}

bool append_pairs(std::string_view digits, Bytes& bytes) {
    if (digits.size() % 2 != 0 && digits.size() != 1) {
        return false;
    }
    for (std::size_t offset = 0; offset < digits.size(); offset += 2) {
        bytes.push_back(low_byte(value_of_digits(digits.substr(offset, 2), 16)));
    }
    return true;
}

bool append_value(long long value, std::size_t size, Bytes& bytes) {
    for (std::size_t index = 0; index < size; ++index) {
        bytes.push_back(low_byte(value >> (index * bits_per_byte)));
    }
    return value >= 0 && (value >> (size * bits_per_byte)) == 0;
}

bool append_decimal(const Number& number, Bytes& bytes) {
    constexpr long long byte_values = 256;
    const long long value = value_of_digits(number.digits, 10);
    const bool is_signed = number.is_negative && value > 0 && value <= byte_values / 2;
    return number.digits.size() <= widest_byte &&
           append_value(is_signed ? byte_values - value : value, 1, bytes);
}

// False if it is not written so.
bool append_number(const Number& number, Notation notation, Bytes& bytes) {
    const std::string_view digits = number.digits;
    switch (notation) {
        case Notation::extended_hex:
            return append_pairs(digits.substr(is_sign_extended(number) ? sign_extension_size : 0),
                                bytes);
        case Notation::swapped_words:
            return digits.size() == 4 && append_value(value_of_digits(digits, 16), 2, bytes);
        case Notation::decimal:
            return number.is_marked ? append_pairs(digits, bytes) : append_decimal(number, bytes);
        case Notation::octal:
            return digits.size() == widest_byte &&
                   append_value(value_of_digits(digits, 8), 1, bytes);
        case Notation::octal_words:
            return digits.size() == 6 && append_value(value_of_digits(digits, 8), 2, bytes);
        case Notation::binary:
            return digits.size() == bits_per_byte &&
                   append_value(value_of_digits(digits, 2), 1, bytes);
        default:
            return append_pairs(digits, bytes);
    }
}

}  // namespace

NumbersOfLine find_numbers(std::string_view line) {
    NumbersOfLine found;
    std::size_t group_start = 0;
    std::size_t group_end = 0;
    for (std::size_t start = 0, end = 0; start < line.size(); start = end + 1) {
        for (end = start;
             is_letter_or_digit(character_at(line, end)) || character_at(line, end) == '_';) {
            ++end;
        }
        if (end == start) {
            found.has_words = found.has_words || static_cast<Byte>(line[start]) > '~';
            continue;
        }
        const char before = character_at(line, start - 1);
        auto number = number_in(line.substr(start, end - start), before);
        if (!number || is_at_point(line, start, end)) {
            found.has_words = true;
            continue;
        }
        number->is_negative = before == '-' && value_of_digits(number->digits, 10) > 0 &&
                              !is_letter_or_digit(character_at(line, start - 2));
        const std::string_view separator = line.substr(group_end, start - group_end);
        if (found.groups.empty() ||
            !are_alike(found.groups.back().items.back(), *number, separator) ||
            !joins_bytes(separator)) {
            found.groups.emplace_back();
            group_start = start;
        }
        group_end = end;
        found.groups.back().items.push_back(*number);
        found.groups.back().text = line.substr(group_start, end - group_start);
    }
    return found;
}

bool are_whole_hex(std::span<const Number> numbers) {
    return std::ranges::all_of(numbers, [](const Number& number) {
        const bool has_whole_bytes =
            number.digits.size() % 2 == 0 || (number.is_marked && number.digits.size() == 1);
        return has_whole_bytes && !number.is_negative;
    });
}

std::vector<Reading> readings_of(std::span<const Number> numbers) {
    using enum Notation;
    std::vector<Reading> readings;
    Bytes bytes;
    const auto consider = [&](Notation notation) {
        bytes.clear();
        bytes.reserve(numbers.size());
        const auto append = [&](const Number& number) {
            return append_number(number, notation, bytes);
        };
        if (std::ranges::all_of(numbers, append)) {
            readings.push_back({std::exchange(bytes, {}), notation});
        }
    };
    consider(numbers.front().is_marked ? marked_hex : hex);
    if (std::ranges::any_of(numbers, is_sign_extended)) {
        consider(extended_hex);
    }
    if (!std::ranges::all_of(numbers, &Number::is_marked)) {
        std::ranges::for_each(std::array{decimal, octal, swapped_words, octal_words, binary},
                              consider);
    }
    return readings;
}

}  // namespace uhfsim
