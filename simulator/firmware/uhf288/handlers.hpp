#pragma once

#include "simulator/firmware/uhf288/device.hpp"

// The commands that differ from uhf18's.
namespace uhfsim::uhf288 {

using uhf18::FamilyCall;

// listing.cpp
Outcome list(FamilyCall& call, Device& device);
Outcome list_to_buffer(FamilyCall& call, Device& device);
Outcome read_buffer(FamilyCall& call, const Device& device);
Outcome identify(FamilyCall& call);
void run_round(const Device& device, uhf18::Rounds& rounds, Radio radio, Context& context);
// A form with no mask gives one that every tag holds.
TagFilter filter_in(const Request& request);

// reader_commands.cpp
Outcome version(FamilyCall& call, const Device& device);
// For the power and the antennas: `in_use` gets the value, and unless bit 7 is set so does `kept`.
Outcome set_in_use(FamilyCall& call, const Parameter& kept, Byte& in_use);
Outcome set_beep(FamilyCall& call);
Outcome get_temperature(FamilyCall& call, const Device& device);
Outcome measure_antenna(FamilyCall& call);
Outcome set_dense_mode(FamilyCall& call, Device& device);
Outcome write_automatic_parameters(FamilyCall& call, Device& device);
Outcome get_work_mode(FamilyCall& call, const Device& device);

}  // namespace uhfsim::uhf288
