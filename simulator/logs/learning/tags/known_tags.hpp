#pragma once

#include <list>

#include "simulator/logs/exchanges/shown_tags.hpp"
#include "simulator/logs/learning/tags/tag_notes.hpp"

namespace uhfsim {

// The tags of a log, and which of them a reply tells of.
class KnownTags {
public:
    using Entry = std::list<TagNotes>::iterator;

    explicit KnownTags(TagTester& tester) : tester_(tester) {}

    std::list<TagNotes>& all() { return tags_; }

    // By the ID that it has by now.
    std::optional<Entry> find(TagType type, const ShownTag& shown);
    // As `find`, or else a new one, ahead of `before`.
    Entry find_or_add(TagType type, const ShownTag& shown, Entry before);
    // If no tag has this ID, gives it to the first whose ID is unknown and that could have it and
    // `memory`.
    void name_a_nameless(TagType type, const ShownTag& shown, const MemoryRange& memory = {});
    // The first that holds these bytes of an ID, or else a new one.
    Entry find_or_add_by_part(TagType type, const MemoryRange& part);
    // One whose ID is unknown. Empty once there are too many of those to tell them apart.
    std::optional<Entry> add_nameless(TagType type);

    // Call it after anything that may have changed the tag's ID.
    void follow(Entry tag);

private:
    using Key = std::pair<TagType, TagId>;

    Entry add(TagType type, Entry before);
    void give_id(Entry tag, const TagId& id);

    TagTester& tester_;
    std::list<TagNotes> tags_;
    std::vector<Entry> nameless_;
    std::map<Key, Entry> by_id_;  // An entry may be out of date.
    std::map<Key, Entry> by_part_;
};

}  // namespace uhfsim
