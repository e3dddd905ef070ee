#include "tagmodel/tag_field.hpp"

#include <set>
#include <utility>

namespace uhfsim {
namespace {

using TagList = std::vector<TagIndex>;

void erase_sorted(TagList& list, TagIndex index) {
    const auto [first, last] = std::equal_range(list.begin(), list.end(), index);
    list.erase(first, last);
}

}  // namespace

void TagField::reserve(std::size_t tags) {
    tags_.reserve(tags);
    receptions_.reserve(tags);
    names_.reserve(tags);
}

void TagField::add(Tag tag) {
    const auto index = static_cast<TagIndex>(tags_.size());
    names_.emplace(tag.name, index);
    if (tag.is_copy) {
        groups_[std::string(tag.group())].push_back(index);
    }
    if (tag.alive()) {
        for (const Place& place : tag.places) {
            standing_[place.reader].at(tag.type(), place.antenna).push_back(index);
        }
    }
    placements_ += tag.places.size();
    memory_size_ += tag.memory_size();
    tags_.push_back(std::move(tag));
    receptions_.emplace_back();
    id_indexes_.clear();
    ++revision_;
}

void TagField::move(const std::string& name, const Places& places) {
    const auto indexes = named(name);
    leave(indexes);
    for (const TagIndex index : indexes) {
        placements_ += places.size() - tags_[index].places.size();
        tags_[index].places = places;
    }
    enter(indexes);
    ++revision_;
}

void TagField::rewrite(const std::string& name,
                       const std::function<void(Tag&, std::size_t)>& edit) {
    const auto indexes = named(name);
    if (indexes.size() > 1) {
        // Building them anew costs less than walking a long chain for each tag.
        id_indexes_.clear();
    }
    leave(indexes);
    for (std::size_t position = 0; position < indexes.size(); ++position) {
        Tag& tag = tags_[indexes[position]];
        const TagId old_space(tag.id_space());
        placements_ -= tag.places.size();
        memory_size_ -= tag.memory_size();
        edit(tag, position);
        placements_ += tag.places.size();
        memory_size_ += tag.memory_size();
        after_change(indexes[position], old_space);
    }
    enter(indexes);
}

void TagField::remove(const std::string& name) {
    move(name, {});
    const auto found = named(name);
    const TagList indexes(found.begin(), found.end());
    groups_.erase(name);
    for (const TagIndex index : indexes) {
        Tag& tag = tags_[index];
        if (const auto group = groups_.find(std::string(tag.group())); group != groups_.end()) {
            erase_sorted(group->second, index);
            if (group->second.empty()) {
                groups_.erase(group);
            }
        }
        memory_size_ -= tag.memory_size();
        names_.erase(std::exchange(tag.name, {}));
    }
    if (tags_.size() > 2 * size()) {
        compact();
    }
}

std::span<const TagIndex> TagField::named(const std::string& name) const {
    if (const auto tag = names_.find(name); tag != names_.end()) {
        return {&tag->second, 1};
    }
    if (const auto group = groups_.find(name); group != groups_.end()) {
        return group->second;
    }
    return {};
}

Reception* TagField::reception_of(const std::string& name) {
    const auto tag = names_.find(name);
    return tag != names_.end() ? &receptions_[tag->second] : nullptr;
}

const IdIndex& TagField::index_by_prefix(std::size_t prefix_size) {
    return id_indexes_.try_emplace(prefix_size, prefix_size, tags_).first->second;
}

void TagField::after_change(TagIndex index, ByteView old_space) {
    const Tag& tag = tags_[index];
    if (!same_bytes(old_space, tag.id_space())) {
        for (auto& [prefix_size, id_index] : id_indexes_) {
            id_index.rekey(index, old_space, tag.id_space());
        }
    }
    if (!tag.alive()) {
        for (const Place& place : tag.places) {
            erase_sorted(standing_[place.reader].at(tag.type(), place.antenna), index);
        }
    }
    ++revision_;
}

// `enter` and `leave` touch each list once, so that a large group moves in linear time.
void TagField::enter(std::span<const TagIndex> indexes) {
    std::map<TagList*, std::ptrdiff_t> old_sizes;
    for (const TagIndex index : indexes) {
        const Tag& tag = tags_[index];
        if (!tag.alive()) {
            continue;
        }
        for (const Place& place : tag.places) {
            TagList& list = standing_[place.reader].at(tag.type(), place.antenna);
            old_sizes.try_emplace(&list, std::ssize(list));
            list.push_back(index);
        }
    }
    for (const auto& [list, old_size] : old_sizes) {
        std::inplace_merge(list->begin(), list->begin() + old_size, list->end());
    }
}

void TagField::leave(std::span<const TagIndex> indexes) {
    std::set<TagList*> lists;
    for (const TagIndex index : indexes) {
        for (const Place& place : tags_[index].places) {
            lists.insert(&standing_[place.reader].at(tags_[index].type(), place.antenna));
        }
    }
    for (TagList* list : lists) {
        if (indexes.size() == 1) {
            erase_sorted(*list, indexes.front());
        } else {
            std::erase_if(
                *list, [&](TagIndex index) { return std::ranges::binary_search(indexes, index); });
        }
    }
}

void TagField::compact() {
    TagField compacted(standing_.size());
    for (std::size_t index = 0; index < tags_.size(); ++index) {
        if (!is_removed(tags_[index])) {
            compacted.add(std::move(tags_[index]));
            compacted.receptions_.back() = std::move(receptions_[index]);
            // Seeded runs that were released have every run of misses end here.
            compacted.receptions_.back().last_try = LastTry::none;
        }
    }
    compacted.revision_ = revision_;
    *this = std::move(compacted);
}

}  // namespace uhfsim
