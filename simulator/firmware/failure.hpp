#pragma once

#include "protocol/request.hpp"
#include "tagmodel/refusal.hpp"

namespace uhfsim {

// Why a command failed, in no dialect's terms. Each dialect maps these to its codes in one place.
enum class Cause : Byte {
    bad_checksum,
    unknown_command,
    wrong_mode,
    wrong_length,
    bad_value,
    no_antenna,
    no_tag,
    read_protected,
    overrun,
    zero_kill_password,
    write_protected,
    wrong_password,
    storage_full,
};

// Whether the reader refuses so before it has looked for tags.
constexpr bool comes_before_radio(Cause cause) {
    return cause <= Cause::no_antenna;
}

struct Failure {
    template <typename... Parts>
    explicit Failure(Cause what, const Parts&... parts) : cause(what), why(parts...) {}

    Cause cause;
    std::optional<Reason> reason;  // If a tag refused. Some dialects tell more apart than `cause`.
    Sentence why;
};

// Empty when the command succeeded.
using Outcome = std::optional<Failure>;
inline constexpr std::nullopt_t success = std::nullopt;

Outcome outcome_of(const TagResult& result);

// For a request that has a flaw.
Failure failure_of(const Request& request);

}  // namespace uhfsim
