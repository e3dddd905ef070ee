#pragma once

#include "tagmodel/standing.hpp"

namespace uhfsim {

// A hash index of tags by the first bytes of their ID space. Its chains run in scenario order and
// live in two flat arrays, so that moving a tag to another chain allocates nothing.
class IdIndex {
public:
    static constexpr TagIndex end_of_chain = UINT32_MAX;

    IdIndex(std::size_t prefix_size, std::span<const Tag> tags);

    // The chain holds every tag that starts with `prefix`, and maybe others.
    TagIndex first(ByteView prefix) const { return heads_[bucket_of(prefix)]; }
    TagIndex next(TagIndex index) const { return next_[index]; }

    void rekey(TagIndex index, ByteView old_space, ByteView new_space);

private:
    std::size_t bucket_of(ByteView space) const;
    // The link that leads to `index`, or to where it belongs.
    TagIndex& link_to(TagIndex index, std::size_t bucket);

    std::size_t prefix_size_;
    std::vector<TagIndex> heads_;
    std::vector<TagIndex> next_;
};

}  // namespace uhfsim
