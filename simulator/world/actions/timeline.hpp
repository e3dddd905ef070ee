#pragma once

#include <set>

#include "simulator/world/description.hpp"

namespace uhfsim {

// How far a world has come in its timeline.
class Timeline {
public:
    // `entries` are in order of time, and outlive it.
    explicit Timeline(std::span<const TimedAction> entries) : unstarted_(entries) {}

    // Of the next action, or `never`.
    Micros due() const {
        return std::min(unstarted_.empty() ? never : unstarted_.front().time,
                        repeats_.empty() ? never : repeats_.begin()->time);
    }
    // These two are for when there is a next one.
    std::size_t first_position() const;
    const Action& take();

    // Those that have not run once yet.
    std::span<const TimedAction> unstarted() const { return unstarted_; }
    // All that is to come, in order, with times counted from `now`.
    std::vector<TimedAction> rest_from(Micros now) const;

private:
    struct Repeat {
        auto operator<=>(const Repeat&) const = default;

        Micros time;
        std::size_t position;
        const TimedAction* entry;
    };

    bool is_next_unstarted() const;

    std::span<const TimedAction> unstarted_;
    std::set<Repeat> repeats_;
};

}  // namespace uhfsim
