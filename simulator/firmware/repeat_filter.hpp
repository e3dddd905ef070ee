#pragma once

#include <unordered_map>

#include "protocol/bytes.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

struct TagIdHash {
    std::size_t operator()(const TagId& id) const;
};

// Holds back an ID until `period` has fully run since it last passed.
class RepeatFilter {
public:
    bool passes(const TagId& id, Micros now, Micros period);
    void clear() { last_passed_.clear(); }

private:
    static constexpr std::size_t least_sweep_size = 64;

    std::unordered_map<TagId, Micros, TagIdHash> last_passed_;
    std::size_t sweep_size_ = least_sweep_size;
};

}  // namespace uhfsim
