#pragma once

#include <unordered_map>

#include "simulator/world/description.hpp"

namespace uhfsim {

// Why something cannot be done; empty if it can.
using Objection = std::optional<std::string>;

// Follows what a series of tags and actions would do to names and sizes, without doing it, so that
// a scenario or a list of actions is refused before anything has changed.
class DryRun {
public:
    DryRun() = default;
    // Starts from a living world. `field` outlives it, unchanged.
    DryRun(const TagField& field, std::span<const Fault> faults);

    // Checks the limits alone, at a cost that does not grow with the spec's count.
    Objection admit_size(const TagSpec& spec);
    Objection admit_names(const TagSpec& spec);
    Objection admit(const Action& action);

    bool knows(const std::string& name) const { return size_of(name) > 0; }
    // Names a tag that `action` adds without one: "tag7".
    void give_name(Action& action) const;

private:
    std::size_t size_of(const std::string& name) const;
    bool is_tag(const std::string& name) const;
    Objection require(const std::string& name) const;
    Objection admit_move(const action::Move& move);
    Objection admit_carry(const action::Carry& carry);
    Objection admit_change(const action::SetTag& set);
    Objection admit_fault(const Fault& fault);
    Objection remove_fault(const action::RemoveFault& removal);
    // Those of a tag, or of a group's copies.
    std::vector<std::string> tags_named(const std::string& name) const;
    void remove(const std::string& name);
    void remove_tag(const std::string& name);

    struct Added {
        bool is_copy;
        TagShape shape;
    };

    const TagField* field_ = nullptr;
    std::unordered_map<std::string, Added> added_;
    std::unordered_map<std::string, TagShape> changed_;  // Of the field's own tags.
    std::unordered_map<std::string, bool> fault_names_;  // And whether it can still fire.
    std::unordered_set<std::string> removed_;
    std::unordered_map<std::string, std::vector<std::string>> added_copies_;
    std::unordered_map<std::string, std::ptrdiff_t> group_growth_;

    // Removing a tag gives nothing back here, which bounds the work of checking too.
    std::size_t tags_ = 0;
    std::size_t tag_memory_ = 0;
    std::size_t placements_ = 0;
    std::size_t faults_ = 0;
};

}  // namespace uhfsim
