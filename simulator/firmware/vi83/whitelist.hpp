#pragma once

#include "protocol/bytes.hpp"

namespace uhfsim::vi83 {

class Whitelist {
public:
    static constexpr std::size_t capacity = 4096;

    // In the order in which they were added.
    const std::vector<TagId>& ids() const { return ids_; }
    bool contains(const TagId& id) const;

    // One that is already there stays once. False if there is no room.
    bool add(const TagId& id);
    void remove(const TagId& id);
    // Keeps the first `count`.
    void shrink_to(std::size_t count);

private:
    std::vector<TagId> ids_;
    std::vector<TagId> sorted_;  // A round looks up every tag that it sees.
};

}  // namespace uhfsim::vi83
