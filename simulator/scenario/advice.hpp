#pragma once

#include <string>
#include <string_view>

// For a key that is unknown where it stands: the word that we use for it, or where it belongs.
// Each is a Mapping::Advice.
namespace uhfsim::advice {

std::string at_top(std::string_view key);
std::string in_reader(std::string_view key);
std::string in_section(std::string_view key);
std::string in_tag(std::string_view key);
std::string in_move(std::string_view key);
std::string in_carry(std::string_view key);
std::string in_timeline(std::string_view key);
std::string in_fault(std::string_view key);

}  // namespace uhfsim::advice
