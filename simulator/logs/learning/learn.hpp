#pragma once

#include "simulator/logs/exchanges/traffic.hpp"

namespace uhfsim {

// A scenario, as YAML with comments, of the readers and tags that the log shows. Throws InputError,
// with `source` as the place, if it shows none.
std::string learn_scenario(const Log& log, const Traffic& traffic, const std::string& source);

}  // namespace uhfsim
