#include "simulator/firmware/repeat_filter.hpp"

#include "protocol/text.hpp"

namespace uhfsim {

std::size_t TagIdHash::operator()(const TagId& id) const {
    return std::hash<std::string_view>{}(characters_of(id));
}

bool RepeatFilter::passes(const TagId& id, Micros now, Micros period) {
    // Tags come and go without end; sweeping at each doubling keeps the table in proportion.
    if (last_passed_.size() >= sweep_size_) {
        std::erase_if(last_passed_, [&](const auto& seen) { return now - seen.second >= period; });
        sweep_size_ = std::max(least_sweep_size, 2 * last_passed_.size());
    }
    const auto [entry, is_new] = last_passed_.try_emplace(id, now);
    if (!is_new && now - entry->second < period) {
        return false;
    }
    entry->second = now;
    return true;
}

}  // namespace uhfsim
