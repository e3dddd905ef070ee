#pragma once

#include "tagmodel/tag.hpp"

namespace uhfsim {

// A tag's position in scenario order.
using TagIndex = std::uint32_t;

// Which tags stand at one reader, so that looking costs nothing for the tags that are elsewhere.
class Standing {
public:
    // Sorted. TagField keeps them so.
    std::vector<TagIndex>& at(TagType type, Byte antenna);

    // Goes through the tags of some types at some antennas in scenario order, each once.
    // It must not outlive a change to the lists.
    class Walk {
    public:
        Walk(const Standing& standing, TagTypes types, AntennaMask antennas);
        inline std::optional<TagIndex> next();
        // Passes over the tags before `index`.
        void skip_to(TagIndex index);

        // Before the first `next`, the lists can also be read one after another, as one. There a
        // tag stands once for each of its antennas.
        struct Entry {
            TagIndex index;
            AntennaMask antenna;
        };
        std::size_t entries() const;
        Entry entry(std::size_t position) const;

    private:
        struct Cursor {
            const TagIndex* position;
            const TagIndex* end;
            AntennaMask antenna;
        };

        std::array<Cursor, tag_types.size() * antenna_count> cursors_;
        std::size_t cursor_count_ = 0;
    };

private:
    std::array<std::array<std::vector<TagIndex>, antenna_count>, tag_types.size()> lists_;
};

// Inline, as an optional that a call returns goes through memory and stalls the processor.
[[gnu::always_inline]] inline std::optional<TagIndex> Standing::Walk::next() {
    if (cursor_count_ == 0) {
        return std::nullopt;
    }
    TagIndex lowest = *cursors_[0].position;
    for (std::size_t index = 1; index < cursor_count_; ++index) {
        lowest = std::min(lowest, *cursors_[index].position);
    }
    for (std::size_t index = cursor_count_; index-- > 0;) {
        Cursor& cursor = cursors_[index];
        if (*cursor.position == lowest && ++cursor.position == cursor.end) {
            cursor = cursors_[--cursor_count_];
        }
    }
    return lowest;
}

}  // namespace uhfsim
