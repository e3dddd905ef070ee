#pragma once

#include "simulator/scenario/scenario.hpp"
#include "simulator/sweep/observation.hpp"

// The troubles that a sweep tries. Each is a row of data that makes an ordinary scenario.
namespace uhfsim::sweep {

enum class Harm : Byte {
    harmless,  // A right host does just what it does without.
    lost,      // The host may give up, but must not claim what it did not do.
    damaged,   // The host must treat the message as a whole one, or as a lost one.
    open,      // Even a right host can be misled, so it must only not crash or hang.
};

// What a host does wrong, and what usually mends that. Findings with one cause stand together.
struct Cause {
    std::string_view mistake;
    std::string_view remedy;
};

struct Trouble {
    std::string_view name;
    Harm harm;
    // What the fault does to this message, if it can act on it. Null for the one trouble that is of
    // the whole run. `variant` counts from 0.
    std::optional<Effects> (*effects)(const Message& message, unsigned variant);
    const Cause* cause = nullptr;  // Of a finding that is no hang or crash.
};

std::span<const Trouble> troubles();
const Trouble& trouble_named(std::string_view name);

extern const Cause cause_of_a_hang;
extern const Cause cause_of_a_crash;

// The variants of `bit`.
enum BitVariant : Byte { first_bit, second_bit, checksum_bit };
// Those of `lost-reply`.
enum LossVariant : Byte { one_message, two_messages };

// One trouble at one message.
struct Trial {
    // "split-head at list"
    std::string title() const;

    const Trouble* trouble = nullptr;
    const Message* message = nullptr;  // Null for a trouble of the whole run.
    unsigned variant = 0;              // For `mutate`, it is added to the seed.
};

// The scenario with the trouble in it. A host may retry, so of `expect` only the tags stay.
Scenario with_trouble(Scenario scenario, const Trial& trial);

// Whether the seed has a say in what a host gets, so that a retry may get something else.
bool has_chance(const Description& description);

}  // namespace uhfsim::sweep
