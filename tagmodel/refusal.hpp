#pragma once

#include <optional>
#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

// Why a tag did not do what it was asked. Where several apply, it gives the first in this order.
enum class Reason : Byte {
    no_feature,
    zero_access_password,
    read_protected,
    overrun,
    zero_kill_password,
    permanently_locked,
    permanent_state,  // A lock that is permanent would change.
    write_protected,
    locked,  // And the password is wrong.
    wrong_password,
    torn,  // It left the field in the middle of a write.
};

struct Refusal {
    Reason reason;
    std::string_view subject;  // What it is about, such as "User bank". Never dangles.
};

// Empty when the tag did it.
using TagResult = std::optional<Refusal>;

// How many words (6B and 6D: bytes) of a write are stored before the tag leaves; empty if it stays.
using Tear = std::optional<std::size_t>;

// The bytes that the latest write stored.
struct WriteMark {
    Byte bank = 0;
    std::uint16_t offset = 0;
    std::uint16_t size = 0;
};

}  // namespace uhfsim
