#include "simulator/world/actions/timeline.hpp"

namespace uhfsim {

std::size_t Timeline::first_position() const {
    return is_next_unstarted() ? unstarted_.front().position : repeats_.begin()->position;
}

bool Timeline::is_next_unstarted() const {
    if (unstarted_.empty()) {
        return false;
    }
    const TimedAction& first = unstarted_.front();
    return repeats_.empty() || Repeat{first.time, first.position, &first} < *repeats_.begin();
}

const Action& Timeline::take() {
    if (is_next_unstarted()) {
        const TimedAction& first = unstarted_.front();
        unstarted_ = unstarted_.subspan(1);
        repeats_.insert({first.time, first.position, &first});
    }
    auto next = repeats_.extract(repeats_.begin());
    const TimedAction& entry = *next.value().entry;
    if (entry.every) {
        next.value().time += *entry.every;
        repeats_.insert(std::move(next));
    }
    return entry.action;
}

std::vector<TimedAction> Timeline::rest_from(Micros now) const {
    std::set<Repeat> all = repeats_;
    for (const TimedAction& entry : unstarted_) {
        all.insert({entry.time, entry.position, &entry});
    }
    std::vector<TimedAction> rest;
    for (const Repeat& next : all) {
        rest.emplace_back(*next.entry).time = next.time - now;
    }
    return rest;
}

}  // namespace uhfsim
