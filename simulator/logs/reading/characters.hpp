#pragma once

#include <algorithm>
#include <string_view>

#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {

// Unlike those of <cctype>, these take any char, and know no locale.

constexpr char lower_case(char character) {
    return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a')
                                                : character;
}

constexpr bool is_hex_digit(char character) {
    return is_digit(character) || (lower_case(character) >= 'a' && lower_case(character) <= 'f');
}

constexpr bool is_letter_or_digit(char character) {
    return is_digit(character) || (lower_case(character) >= 'a' && lower_case(character) <= 'z');
}

// Zero past either end.
constexpr char character_at(std::string_view text, std::size_t index) {
    return index < text.size() ? text[index] : '\0';
}

// Takes the first line off `text`. A text mode that has doubled a CR does not make two lines.
constexpr std::string_view take_line(std::string_view& text) {
    const std::string_view line(text.begin(), std::ranges::find_if(text, [](char character) {
                                    return character == '\n' || character == '\r';
                                }));
    text.remove_prefix(line.size());
    const std::size_t returns =
        text.starts_with("\r\r\n") ? 2 : std::size_t{text.starts_with("\r\n")};
    text.remove_prefix(std::min(returns + 1, text.size()));
    return line;
}

// The value of digits in this base; -1 if there are none, or one does not belong to it.
constexpr long long value_of_digits(std::string_view digits, int base) {
    constexpr std::size_t most_digits = 15;
    long long value = digits.empty() || digits.size() > most_digits ? -1 : 0;
    for (std::size_t index = 0; index < digits.size() && value >= 0; ++index) {
        const char digit = lower_case(digits[index]);
        const int worth = is_digit(digit) ? digit - '0' : digit - 'a' + 10;
        value = is_hex_digit(digit) && worth < base ? (value * base) + worth : -1;
    }
    return value;
}

}  // namespace uhfsim
