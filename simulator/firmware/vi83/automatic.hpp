#pragma once

#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::vi83 {

// Turning it on starts the count of rounds afresh.
void set_automatic(Device& device, bool on, const Context& context);
void follow_trigger(Device& device, const Context& context);
void run_round(Device& device, Context& context);

}  // namespace uhfsim::vi83
