#pragma once

#include "simulator/firmware/vf747/device.hpp"

namespace uhfsim::vf747 {

// Turning it on takes up the stored automatic block, empties the table and starts the counts
// afresh.
void set_automatic(Device& device, bool on, const Context& context);
void follow_trigger(Device& device, const Context& context);
TagTypes round_types_of(const Device& device);
void run_round(Device& device, Context& context);
void end_report_interval(Device& device, Context& context);
void send_table(Device& device, Context& context);

}  // namespace uhfsim::vf747
