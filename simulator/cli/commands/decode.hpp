#pragma once

#include "protocol/explain.hpp"
#include "simulator/cli/options.hpp"

// What `send` shares with `decode`.
namespace uhfsim {

inline constexpr Option dialect_option{"dialect", "NAME",
                                       "The dialect of a frame that fits more than one"};
// Null if that option is not given.
const Dialect* dialect_in(const Arguments& arguments);

// Hex as people paste it. Throws InputError, with `source` as the place.
Bytes read_pasted_hex(std::string_view text, std::string_view source);
Bytes read_pasted_hex(const std::vector<std::string>& arguments);

// A title and then a line for each field.
std::string format_fields(const Explanation& explanation);

}  // namespace uhfsim
