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

// At most `limit` of `events`, decoded, one to a line: the newest, but a flood of records gives way
// to exchanges, and those to a bad frame. A line counts the events in each gap.
std::string traffic_excerpt(const World& world, std::span<const Event> events, std::size_t limit);
// A short excerpt of the journal's frames, indented.
std::string recent_traffic(const World& world);

}  // namespace uhfsim
