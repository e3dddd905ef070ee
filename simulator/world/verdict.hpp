#pragma once

#include "simulator/world/expectation.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

// One thing that was asked of the host.
struct Finding {
    bool holds() const { return happened.empty(); }

    std::string wanted;
    std::string happened;  // Empty if it holds.
};

std::vector<Finding> judge_expectations(const World& world,
                                        std::span<const Expectation> expectations);
std::vector<Finding> judge_strictly(const World& world);

// The last few frames, decoded, one to a line.
std::string recent_traffic(const World& world);

}  // namespace uhfsim
