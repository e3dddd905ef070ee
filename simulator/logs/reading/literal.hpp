#pragma once

#include <optional>
#include <string_view>

#include "simulator/logs/reading/candidate.hpp"

namespace uhfsim {

// Bytes as a string with escapes, as Python and C print them, or as a terminal does.
struct Literal {
    std::string_view text;  // With its quotes.
    Candidate candidate;
};

std::optional<Literal> find_literal(std::string_view line);

// The offset of the quote that closes the one at `quote`, or the end of a line that was cut.
std::size_t end_of_string(std::string_view line, std::size_t quote);
Bytes unescape(std::string_view text);

// What `od -c` and `hexdump -c` print after an offset: a byte in every four columns.
std::optional<Reading> read_character_columns(std::string_view columns);

}  // namespace uhfsim
