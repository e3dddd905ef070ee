#pragma once

#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

struct ExactWorld {
    Description world;
    Micros least_pause{};  // Shorter ones are left out.
};

// Takes all chance out of `world`, and adds the faults under which a host that sends the log's
// requests gets the log's bytes. Throws InputError if that takes more faults than a world can have.
ExactWorld pin_to_log(Description world, const Log& log, const Traffic& traffic,
                      const std::string& source);

}  // namespace uhfsim
