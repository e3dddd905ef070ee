#pragma once

#include "protocol/explain.hpp"

// What `send` shares with `decode`.
namespace uhfsim {

// Hex as people paste it. Throws InputError, with `source` as the place.
Bytes read_pasted_hex(std::string_view text, std::string_view source);
Bytes read_pasted_hex(const std::vector<std::string>& arguments);

// A title and then a line for each field.
std::string format_fields(const Explanation& explanation);

}  // namespace uhfsim
