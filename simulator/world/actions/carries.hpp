#pragma once

#include <map>
#include <memory>

#include "simulator/world/description.hpp"

namespace uhfsim {

// One tag on its way through the stops of a `carry`. It works its moves out as they fall due.
struct Passage {
    // Where the tag stands at that time.
    Places places_at(Micros time) const;
    // The first time after `time` at which it arrives at a stop or leaves one, or `never`.
    Micros move_after(Micros time) const;

    std::string tag;
    std::shared_ptr<const std::vector<Places>> through;
    Micros start{};
    Micros stay{};
    Micros step{};
    std::uint32_t reads_before = 0;  // Set at the first move.
};

// The passages that are under way or have yet to start.
class Carries {
public:
    // The seed is for the ranges.
    explicit Carries(std::uint64_t seed = 0) : luck_(seed) {}

    // `position` settles the order among the timeline's entries at equal times.
    void start(const action::Carry& carry, const TagField& field, Micros now, std::size_t position);
    std::size_t size() const { return queue_.size(); }

    // Of the next move, or `never`.
    Micros due() const { return queue_.empty() ? never : queue_.begin()->first.time; }
    // These three are for when there is one.
    std::size_t first_position() const { return queue_.begin()->first.position; }
    Passage& first() { return queue_.begin()->second; }
    // The first passage goes on to its next move. Gives that passage if it has ended instead.
    std::optional<Passage> advance();

    // The moves that are to come, with times counted from `now`. Each tag's are in order.
    std::vector<TimedAction> rest_from(Micros now) const;

private:
    struct Turn {
        auto operator<=>(const Turn&) const = default;

        Micros time;
        std::size_t position;
        std::uint64_t number;  // Passages are numbered as they are made.
    };

    std::map<Turn, Passage> queue_;
    std::uint64_t made_ = 0;
    Random luck_;
};

}  // namespace uhfsim
