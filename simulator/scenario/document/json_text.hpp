#pragma once

#include "simulator/scenario/document/document.hpp"

// Small pieces of JSON, for code that would otherwise need nlohmann's header for a line or two.
namespace uhfsim {

std::string json_string(std::string_view text);
std::string json_strings(const std::vector<std::string>& texts);

enum class Scalars : Byte {
    as_strings,  // The loader takes a string for any type.
    as_written,  // A plain number or boolean stays one.
};

// Hex keeps its digits either way.
std::string json_of_node(const Node& node, Scalars scalars);

}  // namespace uhfsim
