#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "tagmodel/id_index.hpp"
#include "tagmodel/reception.hpp"

namespace uhfsim {

// All the tags of a world, where they stand, and the indexes that find them.
// An index or a reference to a tag holds until a tag is added or removed.
class TagField {
public:
    explicit TagField(std::size_t readers) : standing_(readers) {}

    void reserve(std::size_t tags);
    // Its name is new.
    void add(Tag tag);

    // These take the name of a tag or of a group, and do nothing for any other.
    void move(const std::string& name, const Places& places);
    void remove(const std::string& name);
    // `edit` gets each tag and its position in the group. It may change all but the name and type.
    void rewrite(const std::string& name, const std::function<void(Tag&, std::size_t)>& edit);
    std::span<const TagIndex> named(const std::string& name) const;
    bool has_tag(const std::string& name) const { return names_.contains(name); }

    const Tag& operator[](TagIndex index) const { return tags_[index]; }
    Reception& reception(TagIndex index) { return receptions_[index]; }
    // Null if no single tag has that name.
    Reception* reception_of(const std::string& name);
    const Reception& reception_of(const Tag& tag) const { return receptions_[&tag - tags_.data()]; }
    std::size_t size() const { return names_.size(); }
    std::size_t placements() const { return placements_; }
    std::size_t memory_size() const { return memory_size_; }
    // Grows with every change to a tag.
    std::uint64_t revision() const { return revision_; }

    // A removed tag keeps its slot, with no name and no place, until half of all slots are so.
    static bool is_removed(const Tag& tag) { return tag.name.empty(); }

    template <typename Visit>
    void for_each(Visit visit) const {
        for (const Tag& tag : tags_) {
            if (!is_removed(tag)) {
                visit(tag);
            }
        }
    }

    // Only living tags stand anywhere.
    const Standing& standing_at(ReaderIndex reader) const { return standing_[reader]; }

    // Built on first use, for each size of prefix that hosts ask by.
    const IdIndex& index_by_prefix(std::size_t prefix_size);

    // Runs `operation` on the tag's memory, and keeps the indexes true to what it did.
    template <typename Memory, typename Operation>
    TagResult change(TagIndex index, Operation operation) {
        const TagId old_space(tags_[index].id_space());
        const TagResult result = operation(std::get<Memory>(tags_[index].memory));
        after_change(index, old_space);
        return result;
    }

private:
    void after_change(TagIndex index, ByteView old_space);
    void enter(std::span<const TagIndex> indexes);
    void leave(std::span<const TagIndex> indexes);
    void compact();

    std::vector<Tag> tags_;
    std::vector<Reception> receptions_;
    std::vector<Standing> standing_;
    std::unordered_map<std::string, TagIndex> names_;
    std::unordered_map<std::string, std::vector<TagIndex>> groups_;
    std::map<std::size_t, IdIndex> id_indexes_;
    std::size_t placements_ = 0;
    std::size_t memory_size_ = 0;
    std::uint64_t revision_ = 0;
};

}  // namespace uhfsim
