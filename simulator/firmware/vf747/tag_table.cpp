#include "simulator/firmware/vf747/tag_table.hpp"

namespace uhfsim::vf747 {

std::vector<TableEntry>::iterator TagTable::place_of(const TagId& id) {
    return std::partition_point(entries_.begin(), entries_.end(),
                                [&](const TableEntry& entry) { return entry.tag.id < id; });
}

TagTable::Change TagTable::note(const Sightings& read, const std::string& name, Micros now,
                                std::size_t capacity) {
    if (const auto known = place_of(read.id); known != entries_.end() && known->tag.id == read.id) {
        known->tag.last = read.last;
        known->tag.antennas |= read.antennas;
        if (known->tag.reads < UINT16_MAX) {
            ++known->tag.reads;
        }
        known->last_read = now;
        known->is_read_since_report = true;
        return {};
    }
    Change change{.is_new = true};
    if (entries_.size() >= capacity) {
        const auto oldest = std::ranges::min_element(entries_, {}, &TableEntry::arrival);
        change.displaced = std::move(*oldest);
        entries_.erase(oldest);
    }
    entries_.insert(place_of(read.id), {read, name, ++arrivals_, now, true});
    return change;
}

}  // namespace uhfsim::vf747
