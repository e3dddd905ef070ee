#pragma once

#include <functional>

#include "simulator/world/journal/event_store.hpp"

namespace uhfsim {

// The newest events. Those that the clock brings can come in any number, so they give way to the
// host's and the test's, and never push those out.
class Journal {
public:
    static constexpr std::size_t capacity = 100'000;
    using Observer = std::function<void(const Event&)>;

    // `observer` gets every event as it happens, and must not change the world.
    void observe(Observer observer) { observers_.push_back(std::move(observer)); }
    // `is_automatic`: it comes of a round or of the timeline.
    void record(Micros time, const Event& event, bool is_automatic);
    // Sequence numbers go on.
    void clear();

    std::uint64_t last_seq() const { return last_seq_; }
    // How many events since the start, or the latest `clear`, are no longer kept.
    std::uint64_t dropped() const;
    // Visits the kept events after `seq`, oldest first.
    void for_each_after(std::uint64_t seq, const Observer& visit) const;

private:
    // The longest kept first.
    enum Rank : Byte { asked_for, automatic_news, automatic_routine, ranks };

    [[gnu::noinline]] void show_to_observers(Micros time, const Event& event) const;
    // How many events of `rank` there is room for.
    std::size_t room_for(std::size_t rank) const;

    // 256 pages in all keep a flood of huge events to about 64 MiB.
    std::array<EventStore, ranks> stores_{EventStore(132), EventStore(20), EventStore(104)};
    std::vector<Observer> observers_;
    std::uint64_t last_seq_ = 0;
    std::uint64_t cleared_seq_ = 0;
};

}  // namespace uhfsim
