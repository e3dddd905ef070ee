#include "simulator/world/actions/timeline.hpp"

namespace uhfsim {

const Action& Timeline::take() {
    if (!unstarted_.empty()) {
        const TimedAction& first = unstarted_.front();
        const Repeat start{first.time, first.position, &first};
        if (repeats_.empty() || start < *repeats_.begin()) {
            unstarted_ = unstarted_.subspan(1);
            repeats_.insert(start);
        }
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
