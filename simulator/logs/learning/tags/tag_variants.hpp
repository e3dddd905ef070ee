#pragma once

#include "protocol/request.hpp"
#include "simulator/logs/learning/tags/known_memory.hpp"

namespace uhfsim {

// An exchange that a guess at a tag does not explain.
struct UnexplainedReply {
    const Request& request;
    ByteView reply;
    bool is_silence = false;
    std::span<const Password> passwords;  // Those that have worked.
    const KnownMemory& memory;
};

struct Variant {
    Tag tag;
    std::string guess;  // The keys that it changes.
};

// `tag` with each small change that might explain it, the simplest first.
std::vector<Variant> variants_of(const Tag& tag, const UnexplainedReply& unexplained);

}  // namespace uhfsim
