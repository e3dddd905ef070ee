#pragma once

#include <map>

#include "simulator/world/world.hpp"

// What the API tells of a world, beyond its state as a scenario. Each gives JSON.
namespace uhfsim {

using Variables = std::map<std::string, std::string>;

// The ready line, with no newline.
std::string ready_view(const World& world, const std::optional<std::string>& control_url,
                       const Variables& environment);
std::string status_view(const World& world);

// For each place, how many tags whose name or ID holds `match` stand there, and the first `limit`.
std::string places_view(const World& world, std::string_view match, std::size_t limit);

// The names of the tags by their Fate, at one reader or at any.
std::string reads_view(const World& world, std::optional<ReaderIndex> reader);

std::string verdict_view(const World& world, bool is_strict);
std::string memory_view(const Tag& tag);
std::string eeprom_view(const Reader& reader);

}  // namespace uhfsim
