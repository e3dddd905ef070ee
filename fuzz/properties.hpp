#pragma once

#include "simulator/world/wire/local_client.hpp"

// What must hold whatever the input. Each aborts, naming the property, if it does not.
// They work out checksums and CRCs by themselves, so as not to trust the code under test.
namespace uhfsim::fuzz {

void require(bool holds, std::string_view property);

// Of a refusal.
void require_place(std::string_view message);

// A manual clock, a reader for each framing, and tags of every type and in every state.
const Description& crowded_world();
// The same, with all that a scenario can say about a reader in the field.
const Description& crowded_field();
ReaderIndex reader_with(Framing framing);

std::vector<Tag> tags_of(const World& world);
bool has_tags(const World& world, std::span<const Tag> tags);
// The same tags, before and after commands.
void require_permanence(std::span<const Tag> before, std::span<const Tag> after);

// The saved state, as JSON or YAML, loads to a world whose saved state is the same.
void require_round_trip(const World& world, bool as_yaml);
// A round trip costs more than all else in a run, so few inputs get one. A hash picks them, because
// the fuzzer would learn to ask for it.
bool is_worth_a_round_trip(ByteView input);

// Applies the actions, but gives up on an `advance` that takes long.
void run_briefly(ActionRun run);

}  // namespace uhfsim::fuzz
