#include "simulator/world/agenda.hpp"

namespace uhfsim {

void Agenda::move(std::size_t slot, Micros time) {
    if (slot >= slots_.size()) {
        slots_.resize(slot + 1);
    }
    Slot& entry = slots_[slot];
    if (entry.time != never) {
        entry.spare_node = queue_.extract({entry.time, slot});
    }
    entry.time = time;
    if (time == never) {
        return;
    }
    if (entry.spare_node.empty()) {
        queue_.emplace(time, slot);
    } else {
        entry.spare_node.value().first = time;
        queue_.insert(std::move(entry.spare_node));
    }
}

}  // namespace uhfsim
