#include "simulator/world/actions/carries.hpp"

namespace uhfsim {

Places Passage::places_at(Micros time) const {
    // The stops at which it stands follow each other.
    std::span<const Places> stops = *through;
    Micros arrival = start;
    for (; !stops.empty() && arrival + stay <= time; arrival += step) {
        stops = stops.subspan(1);
    }
    std::size_t count = 0;
    for (; count < stops.size() && arrival <= time; arrival += step) {
        ++count;
    }
    return join_places(stops.first(count));
}

Micros Passage::move_after(Micros time) const {
    Micros next = never;
    Micros arrival = start;
    for (std::size_t stop = 0; stop < through->size(); ++stop, arrival += step) {
        for (const Micros move : {arrival, arrival + stay}) {
            next = move > time ? std::min(next, move) : next;
        }
    }
    return next;
}

void Carries::start(const action::Carry& carry, const TagField& field, Micros now,
                    std::size_t position) {
    const auto through = std::make_shared<const std::vector<Places>>(carry.through);
    Micros start = now;
    for (const TagIndex index : field.named(carry.tag)) {
        const Micros stay = carry.stay.draw(luck_);
        const Micros step = carry.step ? carry.step->draw(luck_) : stay;
        queue_.emplace(Turn{start, position, ++made_},
                       Passage{field[index].name, through, start, stay, step});
        start += carry.apart.draw(luck_);
    }
}

std::optional<Passage> Carries::advance() {
    auto node = queue_.extract(queue_.begin());
    node.key().time = node.mapped().move_after(node.key().time);
    if (node.key().time == never) {
        return std::move(node.mapped());
    }
    queue_.insert(std::move(node));
    return std::nullopt;
}

std::vector<TimedAction> Carries::rest_from(Micros now) const {
    // In the order in which they were made, which is theirs at equal times.
    std::vector<const std::pair<const Turn, Passage>*> passages;
    passages.reserve(queue_.size());
    for (const auto& entry : queue_) {
        passages.push_back(&entry);
    }
    std::ranges::sort(passages, {}, [](const auto* entry) { return entry->first.number; });
    std::vector<TimedAction> rest;
    for (const auto* entry : passages) {
        const auto& [turn, passage] = *entry;
        for (Micros time = turn.time; time != never; time = passage.move_after(time)) {
            rest.push_back({.time = time - now,
                            .action = action::Move{passage.tag, passage.places_at(time)},
                            .position = turn.position});
        }
    }
    return rest;
}

}  // namespace uhfsim
