#include "simulator/logs/learning/draft.hpp"

#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

void add_stays(std::span<const Stay> stays, Tag& tag, std::vector<TimedAction>& timeline) {
    for (const Stay& stay : stays) {
        if (stay.until - stay.from > limits::wait) {
            timeline.push_back({stay.from, action::Move{tag.name, tag.places}});
        } else {
            timeline.push_back(
                {stay.from, action::Carry{tag.name, {tag.places}, stay.until - stay.from}});
        }
    }
    if (!stays.empty()) {
        tag.places.clear();
    }
}

}  // namespace

Description standing_world(const Draft& draft) {
    Description world{.clock = {.start = draft.learnt.start}};
    for (const LearntReader& reader : draft.learnt.readers) {
        world.readers.push_back(reader.spec());
    }
    const Bytes usual_tid = copy_of(blank_tag(TagType::gen2).gen2().bank(Bank::tid));
    world.tags.reserve(draft.tags.size());
    for (const LearntTag& learnt : draft.tags) {
        TagSpec& spec = world.tags.emplace_back(TagSpec{learnt.fit.tag});
        spec.tag.name = concat("tag", world.tags.size());
        spec.default_tid = spec.tag.type() == TagType::gen2 &&
                           same_bytes(spec.tag.gen2().bank(Bank::tid), usual_tid);
        if (learnt.hits == 0) {
            spec.count = learnt.copies;
        }
    }
    return world;
}

Description moving_world(const Draft& draft) {
    Description world = standing_world(draft);
    for (std::size_t index = 0; index < draft.tags.size(); ++index) {
        add_stays(draft.tags[index].stays, world.tags[index].tag, world.timeline);
    }
    if (!std::ranges::is_sorted(world.timeline, {}, &TimedAction::time)) {
        std::ranges::stable_sort(world.timeline, {}, &TimedAction::time);
    }
    for (std::size_t index = 0; index < world.timeline.size(); ++index) {
        world.timeline[index].position = index + 1;
    }
    world.clock.waits_for_host = !world.timeline.empty();
    return world;
}

}  // namespace uhfsim
