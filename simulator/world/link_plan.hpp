#pragma once

#include <functional>

#include "simulator/world/description.hpp"

namespace uhfsim {

struct PlannedLink {
    std::string_view type;  // One of `link_types`.
    LinkSpecs specs;        // Of its first reader.
    bool is_named = false;  // It has a path, or a port other than 0.
    std::vector<ReaderIndex> readers;
    LineOptions line;  // What any of them states.
    // A reader that states another value than one before it, and the complaint.
    std::optional<std::pair<ReaderIndex, std::string>> conflict;
};

// Readers that name the same path or port share that link. One with no name belongs to the reader
// that asks for it, or to all the readers that have no `links` of their own.
//
// `links_of` gives a reader's links, with equal names spelled alike. The result is in the order of
// `link_types`, and then of the readers.
std::vector<PlannedLink> plan_links(std::span<const ReaderSpec> readers,
                                    const std::function<LinkSpecs(const ReaderSpec&)>& links_of);

// As the scenario spells them, with one pty for the readers that have none.
std::vector<PlannedLink> plan_links(std::span<const ReaderSpec> readers);

}  // namespace uhfsim
