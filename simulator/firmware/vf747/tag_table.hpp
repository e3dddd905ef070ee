#pragma once

#include "protocol/vf747/record.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim::vf747 {

struct TableEntry {
    Sightings tag;
    std::string name;           // The tag may be gone by the time that a record tells of it.
    std::uint64_t arrival = 0;  // Counts the entries made.
    Micros last_read{};
    bool is_read_since_report = false;
};

// The tags that automatic reading has met, in rising order of ID.
class TagTable {
public:
    std::span<TableEntry> entries() { return entries_; }
    void clear() { entries_.clear(); }

    struct Change {
        bool is_new = false;
        std::optional<TableEntry> displaced;
    };

    // `read` is one read. If the table is full, a new ID takes the place of the oldest entry.
    Change note(const Sightings& read, const std::string& name, Micros now, std::size_t capacity);

    // Tells `on_drop` of each, in order.
    template <typename OnDrop>
    void drop_unread_for(Micros hold_time, Micros now, OnDrop on_drop) {
        std::erase_if(entries_, [&](const TableEntry& entry) {
            const bool is_stale = entry.last_read < now && now - entry.last_read >= hold_time;
            if (is_stale) {
                on_drop(entry);
            }
            return is_stale;
        });
    }

private:
    std::vector<TableEntry>::iterator place_of(const TagId& id);

    std::vector<TableEntry> entries_;
    std::uint64_t arrivals_ = 0;
};

}  // namespace uhfsim::vf747
