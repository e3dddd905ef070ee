#pragma once

#include "simulator/firmware/vf747/device.hpp"

// The commands that differ from vi83's.
namespace uhfsim::vf747 {

struct DeviceCall : Call {
    Device& device;
};

// reader_commands.cpp. These two serve the many commands that only store or give some bytes.
Outcome store(const Call& call, std::span<Byte> target);
Outcome give(Call& call, ByteView bytes);
Outcome set_antennas(DeviceCall& call);
Outcome set_power(DeviceCall& call);
Outcome set_channels(DeviceCall& call);
Outcome set_region(DeviceCall& call);
Outcome write_parameters(DeviceCall& call);
Outcome restore_factory_settings(DeviceCall& call);
Outcome write_automatic_parameters(DeviceCall& call);
Outcome restart(DeviceCall& call);
Outcome set_automatic(DeviceCall& call);
Outcome set_filter(DeviceCall& call);
Outcome get_filter(DeviceCall& call);
Outcome clear_table(DeviceCall& call);
Outcome send_table(DeviceCall& call);
Outcome read_table(DeviceCall& call);

// tag_commands.cpp
Outcome detect(Call& call);
Outcome read_first(Call& call);
Outcome erase(Call& call);
Outcome protect_word(Call& call);
Outcome count_6b(Call& call);

}  // namespace uhfsim::vf747
