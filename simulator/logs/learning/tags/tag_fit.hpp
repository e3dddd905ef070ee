#pragma once

#include "simulator/logs/learning/tags/known_memory.hpp"
#include "simulator/logs/learning/tags/tag_tester.hpp"

namespace uhfsim {

// One command that went to a tag.
struct Step {
    std::size_t reader = 0;  // On the bench.
    ByteView request;
    ByteView reply;  // Empty if the log has none.
    bool has_succeeded = false;
    // The reply says only that no tag answered. Some readers say so of every refusal too.
    bool is_silence = false;
    bool may_be_chance = false;
    std::size_t times = 1;
};

struct Fit {
    Tag tag;
    std::vector<std::string> guesses;
    std::size_t misses = 0;  // The silences that it does not explain.
};

// Gives `tag` the locks, passwords and sizes under which it would answer the most steps as it did.
// `effort` is how many commands it may still try, and falls by those that it has.
Fit fit_tag(Tag tag, const KnownMemory& memory, std::span<const Step> steps, Bench& bench,
            std::ptrdiff_t& effort);

}  // namespace uhfsim
