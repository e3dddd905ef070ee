#pragma once

#include <unordered_set>

#include "simulator/world/id_series.hpp"
#include "tagmodel/tag_field.hpp"

namespace uhfsim {

// One entry of a scenario's `tags`: a tag, or a run of copies whose IDs count up.
struct TagSpec {
    std::size_t size() const { return count.value_or(1); }
    std::string name_of(std::size_t index) const;
    // With the TID of `tag`, unless `serial` is set.
    Tag make(std::size_t index) const;
    // Why the last copy can have no ID; empty if it can.
    std::string explain_overflow() const;

    Tag tag;  // With a count, its name is the group's.
    std::optional<std::size_t> count;
    std::size_t first_number = 1;  // In the first copy's name.
    bool default_tid = false;
    std::optional<Serial> serial;  // In the first default TID.
    std::string written_epc;       // If the copies count it up, and it is not hex.
};

inline constexpr std::uint32_t max_serial = INT32_MAX;

// Turns specs into tags, and gives each default TID a serial number of its own.
class TagMint {
public:
    // Keeps the serial numbers that `spec` states from being given to others.
    void reserve(const TagSpec& spec);
    void add(const TagSpec& spec, TagField& field);

private:
    std::uint32_t take_serial();

    std::unordered_set<std::uint32_t> taken_;
    std::uint32_t next_serial_ = 1;
};

// Specs that give the same tags again. A large field is told in runs of copies wherever its tags
// still form them, so that its description stays small enough to load.
std::vector<TagSpec> describe_tags(const TagField& field);

}  // namespace uhfsim
