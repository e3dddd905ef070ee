#pragma once

#include "simulator/world/verdict/expectation.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

// One thing that was asked of the host.
struct Finding {
    bool holds() const { return happened.empty(); }

    std::string wanted;
    std::string happened;  // Empty if it holds.
};

// These two tell of the run so far, as if it ended now.
std::vector<Finding> judge(const World& world, bool is_strict);
Remarks remarks_so_far(const World& world);

// The last few frames, decoded, one to a line.
std::string recent_traffic(const World& world);

}  // namespace uhfsim
