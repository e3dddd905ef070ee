#include "simulator/world/journal/journal.hpp"

namespace uhfsim {
namespace {

// A journal that is full of requests still has room for the newest records.
constexpr std::size_t least_room = 10'000;

}  // namespace

[[gnu::flatten]] void Journal::record(Micros time, const Event& event, bool is_automatic) {
    const bool is_news = !event.why.empty() || event.kind == EventKind::action;
    const Rank automatic_rank = is_news ? automatic_news : automatic_routine;
    const Rank rank = is_automatic ? automatic_rank : asked_for;
    EventStore& store = stores_[rank];
    if (store.needs_page()) {
        store.turn_page(room_for(rank));
    }
    store.add(++last_seq_, time, event);
    if (!observers_.empty()) {
        show_to_observers(time, event);
    }
}

void Journal::show_to_observers(Micros time, const Event& event) const {
    Event numbered = event;
    numbered.seq = last_seq_;
    numbered.time = time;
    for (const Observer& observer : observers_) {
        observer(numbered);
    }
}

std::size_t Journal::room_for(std::size_t rank) const {
    std::size_t room = capacity;
    for (std::size_t higher = 0; higher < rank; ++higher) {
        room -= std::min(room - least_room, stores_[higher].size());
    }
    return room;
}

void Journal::clear() {
    for (EventStore& store : stores_) {
        store.clear();
    }
    cleared_seq_ = last_seq_;
}

std::uint64_t Journal::dropped() const {
    std::uint64_t kept = 0;
    for (std::size_t rank = 0; rank < ranks; ++rank) {
        kept += std::min(stores_[rank].size(), room_for(rank));
    }
    return last_seq_ - cleared_seq_ - kept;
}

void Journal::for_each_after(std::uint64_t seq, const Observer& visit) const {
    using Cursor = EventStore::Cursor;
    const auto cursor = [&](Rank rank) { return Cursor(stores_[rank], seq, room_for(rank)); };
    std::array cursors{cursor(asked_for), cursor(automatic_news), cursor(automatic_routine)};
    while (true) {
        Cursor& oldest = *std::ranges::min_element(cursors, {}, &Cursor::seq);
        if (oldest.seq() == UINT64_MAX) {
            return;
        }
        visit(oldest.take());
    }
}

}  // namespace uhfsim
