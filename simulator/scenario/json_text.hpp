#pragma once

#include "simulator/scenario/document.hpp"

// Small pieces of JSON, for code that would otherwise need nlohmann's header for a line or two.
namespace uhfsim {

std::string json_string(std::string_view text);

// Every scalar becomes a string, which the loader takes for any type, so that hex keeps its digits.
std::string json_with_strings(const Node& node);

}  // namespace uhfsim
