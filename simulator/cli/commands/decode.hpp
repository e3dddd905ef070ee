#pragma once

#include "protocol/explain.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/logs/exchanges/traffic.hpp"

// What other commands share with `decode`.
namespace uhfsim {

inline constexpr Option dialect_option{"dialect", "NAME",
                                       "The dialect of a frame that fits more than one"};
// Null if that option is not given.
const Dialect* dialect_in(const Arguments& arguments);

// "-" is standard input. Tells of its doubts on standard error.
Log load_log(const std::string& path);
// Prints a note if the log seems to be of a protocol that uhfsim does not speak.
void tell_of_other_protocol(const Log& log, const Traffic& traffic);
std::string join_words(std::span<const std::string> words);

// A title and then a line for each field.
std::string format_fields(const Explanation& explanation);
void append_fields(const Explanation& explanation, std::string_view place, std::string& text);

}  // namespace uhfsim
