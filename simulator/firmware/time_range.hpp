#pragma once

#include "protocol/text.hpp"
#include "simulator/firmware/random.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

// A duration, or two between which one is drawn each time.
struct TimeRange {
    constexpr TimeRange(Micros only = {}) : least(only), most(only) {}
    constexpr TimeRange(Micros from, Micros to) : least(from), most(to) {}

    bool operator==(const TimeRange&) const = default;

    // Draws nothing for a single duration, so that one shifts no other's luck.
    Micros draw(Random& luck) const {
        return least == most ? least : least + Micros(luck.below((most - least).count() + 1));
    }

    // "300ms..600ms"
    std::string text() const {
        return concat(format_duration(least), least == most ? "" : ".." + format_duration(most));
    }

    Micros least;
    Micros most;
};

}  // namespace uhfsim
