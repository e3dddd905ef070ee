#pragma once

#include "simulator/world/world.hpp"

namespace uhfsim {

struct StateForm {
    bool has_defaults = false;
    std::string expect_json;     // An `expect` section to add.
    bool packs_records = false;  // Set by the writer, when they are too many to list.
};

// Each gives a scenario that loads to `state`.
std::string state_as_json(const Description& state, const StateForm& form = {});
std::string state_as_yaml(const Description& state, const StateForm& form = {});

// On one line, with no newline.
std::string event_as_json(const Event& event, const World& world);

}  // namespace uhfsim
