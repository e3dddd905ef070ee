#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace uhfsim {

using Names = std::span<const std::string_view>;

// ` (did you mean "epc"?)`, or nothing if no name comes close.
std::string did_you_mean(std::string_view given, Names names);

// "a, b or c"; a long list is cut short, and says so.
std::string list_names(Names names);

// In quotes and on one line; a long text is cut short, and says so.
std::string quote(std::string_view text);

// The index of the name that `given` is, in any letter case.
std::optional<std::size_t> find_name(std::string_view given, Names names);

bool equal_ignoring_case(std::string_view left, std::string_view right);

}  // namespace uhfsim
