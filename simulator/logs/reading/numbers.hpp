#pragma once

#include <string_view>

#include "simulator/logs/reading/candidate.hpp"

namespace uhfsim {

struct Number {
    std::string_view digits;  // Hex ones, which may all happen to be decimal.
    bool is_marked = false;   // As hex.
    bool is_negative = false;
};

// Numbers of like width, with like separators.
struct Numbers {
    std::vector<Number> items;
    std::string_view text;
};

struct NumbersOfLine {
    std::vector<Numbers> groups;
    bool has_words = false;
};

NumbersOfLine find_numbers(std::string_view line);

// Whether hex is the only sensible way to read them: each is marked, or has whole bytes.
bool are_whole_hex(std::span<const Number> numbers);

// In each notation that they could be in.
std::vector<Reading> readings_of(std::span<const Number> numbers);

}  // namespace uhfsim
