#pragma once

#include <functional>

#include "simulator/world/actions/dry_run.hpp"

// Holds what a scenario asks of its links against what those links can do.
namespace uhfsim {

// Of all the links of one reader together.
struct LinkAbilities {
    bool has_pty = false;
    bool has_tcp_port = false;
    bool can_hang_up = false;
    bool can_be_half_open = false;
    bool shows_hosts = false;
};

// Links that the command line has yet to give may turn out to do anything.
inline constexpr LinkAbilities unknown_links{true, true, true, true, true};

// What the links will do once they are open.
LinkAbilities abilities_of(const LinkSpecs& links);

using AbilitiesOfReader = std::function<LinkAbilities(ReaderIndex reader)>;

Objection check_links(const Action& action, std::span<const ReaderSpec> readers,
                      const AbilitiesOfReader& abilities_of);
// For every fault and every entry of the timeline. The objection starts with its place.
Objection check_links(const Description& description, const AbilitiesOfReader& abilities_of);

// Whether `wait_for_host` can act: every reader has a link that shows when a host has come.
bool can_wait_for_host(const Description& description, const AbilitiesOfReader& abilities_of);

// A note for each key that cannot act on such links.
Remarks note_idle_link_keys(const Description& description, const AbilitiesOfReader& abilities_of);

}  // namespace uhfsim
