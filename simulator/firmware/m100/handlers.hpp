#pragma once

#include "simulator/firmware/m100/device.hpp"

// A handler that adds nothing to `data` gets the reply 00, unless its command has no reply.
namespace uhfsim::m100 {

// polling.cpp
Outcome list(DeviceCall& call);
Outcome start_reading(DeviceCall& call);
Outcome stop_reading(DeviceCall& call);
// `scratch` is for the records' bytes.
void run_round(Device& device, Context& context, Bytes& scratch);
Failure explain_absence(const Radio& radio, const Selection& selection, bool is_for_round);

// tag_commands.cpp. `address_tag` finds the first tag that takes part, and shows it in `data`.
std::optional<Sighting> address_tag(DeviceCall& call, Radio& radio);
Outcome read(DeviceCall& call);
Outcome write(DeviceCall& call);
Outcome lock(DeviceCall& call);
Outcome kill(DeviceCall& call);
Outcome read_protect(DeviceCall& call);
Outcome set_eas(DeviceCall& call);
Outcome eas_alarm(DeviceCall& call);
Outcome change_config(DeviceCall& call);
Outcome monza_qt(DeviceCall& call);
Outcome permalock(DeviceCall& call);

// reader_commands.cpp. These two serve the commands that only store or give some bytes.
Outcome store(DeviceCall& call, std::span<Byte> target);
Outcome give(DeviceCall& call, ByteView bytes);
Outcome version(DeviceCall& call);
Outcome set_select(DeviceCall& call);
Outcome set_baud(DeviceCall& call);
Outcome set_region(DeviceCall& call);
Outcome scan(DeviceCall& call);
Outcome control_io(DeviceCall& call);

}  // namespace uhfsim::m100
