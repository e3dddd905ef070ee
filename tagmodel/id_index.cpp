#include "tagmodel/id_index.hpp"

#include <bit>
#include <functional>

#include "protocol/text.hpp"

namespace uhfsim {

IdIndex::IdIndex(std::size_t prefix_size, std::span<const Tag> tags)
    : prefix_size_(prefix_size),
      heads_(std::bit_ceil(2 * tags.size()), end_of_chain),
      next_(tags.size()) {
    for (auto index = static_cast<TagIndex>(tags.size()); index-- > 0;) {
        TagIndex& head = heads_[bucket_of(tags[index].id_space())];
        next_[index] = head;
        head = index;
    }
}

void IdIndex::rekey(TagIndex index, ByteView old_space, ByteView new_space) {
    const std::size_t old_bucket = bucket_of(old_space);
    const std::size_t new_bucket = bucket_of(new_space);
    if (old_bucket == new_bucket) {
        return;
    }
    link_to(index, old_bucket) = next_[index];
    TagIndex& link = link_to(index, new_bucket);
    next_[index] = link;
    link = index;
}

std::size_t IdIndex::bucket_of(ByteView space) const {
    const std::string_view key = characters_of(slice(space, 0, prefix_size_));
    return std::hash<std::string_view>{}(key) & (heads_.size() - 1);
}

TagIndex& IdIndex::link_to(TagIndex index, std::size_t bucket) {
    TagIndex* link = &heads_[bucket];
    while (*link < index) {
        link = &next_[*link];
    }
    return *link;
}

}  // namespace uhfsim
