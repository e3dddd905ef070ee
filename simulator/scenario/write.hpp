#pragma once

#include "simulator/world/world.hpp"

namespace uhfsim {

// Each gives a scenario that loads to `state`.
std::string state_as_json(const Description& state);
std::string state_as_yaml(const Description& state);

// On one line, with no newline.
std::string event_as_json(const Event& event, const World& world);

}  // namespace uhfsim
