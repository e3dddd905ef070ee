#pragma once

#include "simulator/world/world.hpp"

namespace uhfsim {

struct StateForm {
    bool has_defaults = false;
    std::span<const std::string> expect_entries;  // To add, as JSON.
    bool names_settings = false;                  // Where a name can say what the bytes do.
    bool packs_records = false;  // Set by the writer, when they are too many to list.
};

// Each gives a scenario that loads to `state`.
std::string state_as_json(const Description& state, const StateForm& form = {});
std::string state_as_yaml(const Description& state, const StateForm& form = {});

// One entry of a section for a person to read, with no key that says nothing.
std::string reader_as_brief_yaml(const ReaderSpec& reader, bool states_baud);
std::string tag_as_brief_yaml(const TagSpec& spec, std::span<const ReaderSpec> readers);
std::string action_as_brief_yaml(const TimedAction& entry, std::span<const ReaderSpec> readers);
std::string fault_as_brief_yaml(const Fault& fault, std::span<const ReaderSpec> readers);

// On one line, with no newline.
std::string event_as_json(const Event& event, const World& world);

}  // namespace uhfsim
