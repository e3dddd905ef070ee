#pragma once

#include <optional>
#include <string_view>

#include "simulator/logs/reading/candidate.hpp"

namespace uhfsim {

// Bytes as a string with escapes, as Python, C and strace print them.
struct Literal {
    std::string_view text;  // With its quotes.
    Candidate candidate;
};

std::optional<Literal> find_literal(std::string_view line);

// What `od -c` and `hexdump -c` print after an offset: a byte in every four columns.
std::optional<Reading> read_character_columns(std::string_view columns);

}  // namespace uhfsim
