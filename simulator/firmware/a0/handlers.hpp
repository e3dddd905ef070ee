#pragma once

#include "simulator/firmware/a0/device.hpp"
#include "simulator/firmware/call.hpp"

namespace uhfsim::a0 {

// If `data` is left empty, it becomes the status `ok`.
struct DeviceCall : uhfsim::Call {
    Device& device;
    std::size_t records = 0;      // How many of the buffer's records follow the reply.
    bool empties_buffer = false;  // After they are sent.
};

// tag_commands.cpp
Outcome identify(DeviceCall& call);
Outcome read(DeviceCall& call);
Outcome read_at_antenna(DeviceCall& call);
Outcome write(DeviceCall& call);
Outcome write_words(DeviceCall& call);
Outcome write_at_antenna(DeviceCall& call);
Outcome write_epc_end(DeviceCall& call);
Outcome clear_epc(DeviceCall& call);
Outcome read_tid(DeviceCall& call);
Outcome read_by_epc(DeviceCall& call);
Outcome write_by_epc(DeviceCall& call);
Outcome lock(DeviceCall& call);
Outcome unlock(DeviceCall& call);
Outcome kill(DeviceCall& call);
Outcome clear_buffer(DeviceCall& call);
Outcome read_buffer(DeviceCall& call);
Outcome take_buffer(DeviceCall& call);

// reader_commands.cpp
Outcome version(DeviceCall& call);
Outcome restart(DeviceCall& call);
Outcome stop_reading(DeviceCall& call);
Outcome buzzer(DeviceCall& call);
Outcome relay(DeviceCall& call);
Outcome trigger_state(DeviceCall& call);
Outcome set_baud(DeviceCall& call);
Outcome write_setting(DeviceCall& call);
Outcome read_setting(DeviceCall& call);
Outcome write_settings(DeviceCall& call);
Outcome read_settings(DeviceCall& call);

}  // namespace uhfsim::a0
