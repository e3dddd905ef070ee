#pragma once

#include <functional>

#include "protocol/command_choice.hpp"
#include "tagmodel/tag.hpp"

namespace uhfsim {

struct CountExpectation {
    std::optional<ReaderIndex> reader;  // Empty: every reader.
    CommandChoice command;
    std::uint64_t min = 0;
    std::uint64_t max = UINT64_MAX;
    bool on_records = false;  // In place of the command.
    Bytes match;              // The request, or the ID of a record's tag, must hold these.
};

// These commands came in this order, with any others between.
struct OrderExpectation {
    std::optional<ReaderIndex> reader;
    std::vector<CommandChoice> commands;
};

// One key of a tag's final state. It holds if `actual` gives the text that is wanted.
struct TagCheck {
    std::string key;
    std::string wanted;
    std::function<std::string(const Tag&)> actual;
};

struct TagExpectation {
    std::string tag;  // A tag, or a group and so each of its copies.
    std::vector<TagCheck> checks;
};

using Expectation = std::variant<CountExpectation, OrderExpectation, TagExpectation>;

}  // namespace uhfsim
