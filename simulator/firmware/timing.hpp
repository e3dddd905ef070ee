#pragma once

#include "simulator/firmware/failure.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

// How long a real reader takes over a command. `amount` is the Context's, after it has run.
Micros measured_time(const Request& request, const Outcome& outcome, std::size_t amount);

}  // namespace uhfsim
