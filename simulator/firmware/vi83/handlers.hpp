#pragma once

#include "simulator/firmware/call.hpp"
#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::vi83 {

struct DeviceCall : uhfsim::Call {
    Device& device;
};

// reader_commands.cpp
Outcome set_baud(Call& call);
Outcome version(DeviceCall& call);
Outcome set_relays(Call& call);
Outcome set_power(DeviceCall& call);
Outcome set_channels(DeviceCall& call);
Outcome read_parameters(DeviceCall& call);
Outcome write_parameters(DeviceCall& call);
Outcome set_antennas(DeviceCall& call);
Outcome restart(DeviceCall& call);
Outcome set_automatic(DeviceCall& call);
Outcome set_network(DeviceCall& call);
Outcome get_network(DeviceCall& call);
Outcome set_mac(DeviceCall& call);
Outcome get_mac(DeviceCall& call);

// store_commands.cpp
Outcome whitelist_add(DeviceCall& call);
Outcome whitelist_remove(DeviceCall& call);
Outcome whitelist_get(DeviceCall& call);
Outcome records_get(DeviceCall& call);
Outcome records_clear(DeviceCall& call);

}  // namespace uhfsim::vi83
