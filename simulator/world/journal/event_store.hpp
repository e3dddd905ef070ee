#pragma once

#include <vector>

#include "simulator/world/journal/event.hpp"

namespace uhfsim {

// The newest events of one sort. They lie in pages that are used again, so a warm store allocates
// nothing.
class EventStore {
public:
    // A page takes about 300 kB at most, unless one event is larger.
    explicit EventStore(std::size_t most_pages) : most_pages_(most_pages) {}

    // Whether `turn_page` must come before the next `add`.
    bool needs_page() const { return needs_page_; }
    // May forget all but the newest `wanted` events, and more if those do not fit the pages.
    [[gnu::cold, gnu::noinline]] void turn_page(std::size_t wanted);
    void add(std::uint64_t seq, Micros time, const Event& event);
    void clear();
    std::size_t size() const { return size_; }

    // Goes through some of the events, oldest first. It must not outlive a change to the store.
    class Cursor {
    public:
        // Starts after `seq`, or at the oldest of the newest `count` if that comes later.
        Cursor(const EventStore& store, std::uint64_t seq, std::size_t count);

        // UINT64_MAX at the end.
        std::uint64_t seq() const;
        Event take();

    private:
        const EventStore* store_;
        std::size_t page_ = 0;
        std::size_t index_ = 0;
    };

private:
    struct Entry {
        Entry(std::uint64_t number, Micros now, const Event& event, std::size_t start);

        std::uint64_t seq;
        Micros time;
        std::string_view name;
        Framing framing;
        std::uint32_t offset;  // In the page's text: the bytes, the why, the detail, then the tag.
        std::uint32_t bytes_size;
        std::uint32_t why_size;
        std::uint32_t detail_size;
        std::uint32_t tag_size;
        PulseTiming pulses;
        std::optional<ReaderIndex> reader;
        std::optional<Byte> command;
        EventKind kind;
    };
    struct Page {
        std::vector<Entry> entries;
        Bytes text;
        std::size_t text_size = 0;  // How much of it is in use.
    };

    std::size_t most_pages_;
    std::vector<Page> pages_;  // Oldest first. None is empty.
    std::size_t size_ = 0;
    bool needs_page_ = true;
};

}  // namespace uhfsim
