#pragma once

#include "simulator/firmware/a0/device.hpp"

// Automatic reading, and the view of the field that commands share with it.
namespace uhfsim::a0 {

// On the antennas that the settings select.
RadioSettings radio_settings_of(const Device& device);
// The type of tag that `identify` and the records report.
TagType reported_type(const Device& device);
bool is_triggered(const Device& device, const Board& board);

Reading reading_of(const Device& device, const Sighting& sighting);
FrameBuffer record_of(const Device& device, const Reading& reading);

void start_reading(Device& device, const Context& context);
void follow_trigger(Device& device, const Context& context);
TagTypes round_types_of(const Device& device);
void run_round(Device& device, Context& context);

}  // namespace uhfsim::a0
