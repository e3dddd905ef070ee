#include "simulator/world/limits.hpp"
#include "simulator/world/world.hpp"

// The part of World that carries tags past its readers.
namespace uhfsim {

Objection World::check_room_for(const Action& action) const {
    const auto* const carry = std::get_if<action::Carry>(&action);
    if (carry != nullptr && carries_.size() + tags().named(carry->tag).size() > limits::tags) {
        return concat("the limit is ", limits::tags, " tags being carried at a time");
    }
    return std::nullopt;
}

void World::run_next_move() {
    Passage& passage = carries_.first();
    if (const Reception* reception = shared_.air.tags.reception_of(passage.tag);
        reception != nullptr && now() == passage.start) {
        passage.reads_before = reception->reads();
    }
    apply(action::Move{passage.tag, passage.places_at(now())});
    if (const std::optional<Passage> ended = carries_.advance()) {
        end_passage(*ended);
    }
}

void World::end_passage(const Passage& passage) {
    Reception* const reception = shared_.air.tags.reception_of(passage.tag);
    if (reception == nullptr) {
        return;
    }
    std::optional<ReaderIndex> last_reader;
    for (const Places& stop : *passage.through) {
        for (const Place& place : stop) {
            reception->raise(place.reader, Fate::unread);
            last_reader = place.reader;
        }
    }
    const bool was_read = reception->reads() != passage.reads_before;
    shared_.log({.kind = EventKind::passage,
                 .reader = last_reader,
                 .name = was_read ? "read" : "unread",
                 .why = was_read ? "" : "the tag was carried past, and no reader read it",
                 .tag = passage.tag});
}

}  // namespace uhfsim
