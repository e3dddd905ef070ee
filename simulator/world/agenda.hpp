#pragma once

#include <set>
#include <vector>

#include "simulator/firmware/time.hpp"

namespace uhfsim {

// When each of a number of slots next needs waking. At equal times, the lower slot comes first.
// A slot keeps its node between uses, so setting a time allocates nothing.
class Agenda {
public:
    // `never` takes the slot off the agenda.
    void set(std::size_t slot, Micros time) {
        if (slot >= slots_.size() || slots_[slot].time != time) {
            move(slot, time);
        }
    }

    Micros first_time() const { return queue_.empty() ? never : queue_.begin()->first; }
    std::size_t first_slot() const { return queue_.begin()->second; }

private:
    using Queue = std::set<std::pair<Micros, std::size_t>>;

    struct Slot {
        Micros time = never;
        Queue::node_type spare_node;
    };

    void move(std::size_t slot, Micros time);

    Queue queue_;
    std::vector<Slot> slots_;
};

}  // namespace uhfsim
