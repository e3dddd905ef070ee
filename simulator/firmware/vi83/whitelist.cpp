#include "simulator/firmware/vi83/whitelist.hpp"

namespace uhfsim::vi83 {

bool Whitelist::contains(const TagId& id) const {
    return std::binary_search(sorted_.begin(), sorted_.end(), id);
}

bool Whitelist::add(const TagId& id) {
    if (contains(id)) {
        return true;
    }
    if (ids_.size() == capacity) {
        return false;
    }
    ids_.push_back(id);
    sorted_.insert(std::lower_bound(sorted_.begin(), sorted_.end(), id), id);
    return true;
}

void Whitelist::remove(const TagId& id) {
    std::erase(ids_, id);
    std::erase(sorted_, id);
}

void Whitelist::shrink_to(std::size_t count) {
    if (count == 0) {
        ids_.clear();
        sorted_.clear();
    }
    while (ids_.size() > count) {
        remove(TagId(ids_.back()));
    }
}

}  // namespace uhfsim::vi83
