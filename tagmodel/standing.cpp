#include "tagmodel/standing.hpp"

#include <bit>

namespace uhfsim {

std::vector<TagIndex>& Standing::at(TagType type, Byte antenna) {
    return lists_[static_cast<std::size_t>(type)][antenna - 1];
}

Standing::Walk::Walk(const Standing& standing, TagTypes types, AntennaMask antennas) {
    for (; types != 0; types &= types - 1) {
        const auto& by_antenna = standing.lists_[std::countr_zero(types)];
        for (AntennaMask left = antennas; left != 0; left &= left - 1) {
            const std::vector<TagIndex>& list = by_antenna[std::countr_zero(left)];
            if (!list.empty()) {
                cursors_[cursor_count_++] = {list.data(), list.data() + list.size(),
                                             left & (0U - left)};
            }
        }
    }
}

std::size_t Standing::Walk::entries() const {
    std::size_t count = 0;
    for (const Cursor& cursor : std::span(cursors_).first(cursor_count_)) {
        count += cursor.end - cursor.position;
    }
    return count;
}

Standing::Walk::Entry Standing::Walk::entry(std::size_t position) const {
    const Cursor* cursor = cursors_.data();
    for (; position >= static_cast<std::size_t>(cursor->end - cursor->position); ++cursor) {
        position -= cursor->end - cursor->position;
    }
    return {cursor->position[position], cursor->antenna};
}

void Standing::Walk::skip_to(TagIndex index) {
    for (std::size_t number = cursor_count_; number-- > 0;) {
        Cursor& cursor = cursors_[number];
        cursor.position = std::lower_bound(cursor.position, cursor.end, index);
        if (cursor.position == cursor.end) {
            cursor = cursors_[--cursor_count_];
        }
    }
}

}  // namespace uhfsim
