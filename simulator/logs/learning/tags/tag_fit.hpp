#pragma once

#include "simulator/logs/learning/tags/known_memory.hpp"
#include "simulator/logs/learning/tags/tag_tester.hpp"

namespace uhfsim {

// One command that went to a tag.
struct TagCommand {
    std::size_t reader = 0;  // Its number in the TagTester.
    ByteView request;
    ByteView reply;  // Empty if the log has none.
    Byte opcode = 0;
    bool has_succeeded = false;
    // The reply says only that no tag answered. Some readers say so of every refusal too.
    bool is_silence = false;
    bool may_be_chance = false;
    std::size_t times = 1;
};

// A tag with the locks, passwords and sizes that explain its replies best.
struct FittedTag {
    Tag tag;
    std::vector<std::string> guesses;
    std::size_t misses = 0;  // The silences that it does not explain.
};

// Gives `tag` the locks, passwords and sizes under which it would answer the most commands as it
// did. `effort` is how many commands it may still try, and falls by those that it has.
FittedTag fit_tag(Tag tag, const KnownMemory& memory, std::span<const TagCommand> commands,
                  TagTester& tester, std::ptrdiff_t& effort);

}  // namespace uhfsim
