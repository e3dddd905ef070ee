#pragma once

#include <functional>

#include "simulator/world/event.hpp"

namespace uhfsim {

// The newest events. They lie in pages that are used again, so a warm journal allocates nothing.
class Journal {
public:
    static constexpr std::size_t capacity = 100'000;

    using Observer = std::function<void(const Event&)>;

    // `observer` gets every event as it happens, and must not change the world.
    void observe(Observer observer) { observers_.push_back(std::move(observer)); }

    void record(Micros time, const Event& event);
    // Sequence numbers go on.
    void clear();

    std::uint64_t last_seq() const { return last_seq_; }
    // How many events since the start, or the latest `clear`, are no longer kept.
    std::uint64_t dropped() const { return oldest_seq() - 1 - cleared_seq_; }

    // Visits the kept events after `seq`, oldest first.
    void for_each_after(std::uint64_t seq, const Observer& visit) const;

private:
    struct Entry {
        Micros time;
        std::string_view name;
        std::uint32_t offset;  // In the page's text: the bytes, the why, then the detail.
        std::uint32_t bytes_size;
        std::uint32_t why_size;
        std::uint32_t detail_size;
        PulseTiming pulses;
        std::optional<ReaderIndex> reader;
        std::optional<Framing> framing;
        std::optional<Byte> command;
        EventKind kind;
    };

    struct Page {
        // There is room for it. Gives its size.
        std::uint32_t append(ByteView part);

        std::uint64_t first_seq = 0;
        std::vector<Entry> entries;
        Bytes text;
        std::uint32_t text_size = 0;  // How much of it is in use.
    };

    static Event event_at(const Page& page, std::size_t index);
    std::uint64_t oldest_seq() const;
    void turn_page();

    std::vector<Page> pages_;  // Oldest first.
    std::vector<Observer> observers_;
    std::uint64_t last_seq_ = 0;
    std::uint64_t cleared_seq_ = 0;
};

}  // namespace uhfsim
