#pragma once

#include "simulator/logs/replay/replay.hpp"

// Each of these throws InputError, with `source` as the place, if the log shows no reader.
namespace uhfsim {

enum class Fidelity : Byte {
    plain,  // Readers and tags. A comment lists the log's troubles.
    exact,  // With faults that give the log's very bytes. It is refused if those are too many.
};

// As YAML with comments.
std::string learn_scenario(const Log& log, const Traffic& traffic, const std::string& source,
                           Fidelity fidelity = Fidelity::plain);

// How well the plain scenario explains the log.
Replay replay_against_learnt(const Log& log, const Traffic& traffic, const std::string& source);

}  // namespace uhfsim
