#pragma once

#include "simulator/firmware/call.hpp"
#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::vi83 {

struct Call : uhfsim::Call {
    Device& device;
};

// reader_commands.cpp
Outcome set_baud(Call& call);
Outcome version(Call& call);
Outcome set_relays(Call& call);
Outcome set_power(Call& call);
Outcome set_channels(Call& call);
Outcome read_parameters(Call& call);
Outcome write_parameters(Call& call);
Outcome set_antennas(Call& call);
Outcome restart(Call& call);
Outcome set_automatic(Call& call);
Outcome set_time(Call& call);
Outcome get_time(Call& call);
Outcome set_network(Call& call);
Outcome get_network(Call& call);
Outcome set_mac(Call& call);
Outcome get_mac(Call& call);

// store_commands.cpp
Outcome whitelist_add(Call& call);
Outcome whitelist_remove(Call& call);
Outcome whitelist_get(Call& call);
Outcome records_get(Call& call);
Outcome records_clear(Call& call);

// listing.cpp
Outcome list_gen2(Call& call);
Outcome list_all(Call& call, TagType type);
Outcome select_6b(Call& call);
Outcome list_more(Call& call, TagType type);

// gen2_commands.cpp
Outcome read(Call& call);
Outcome write(Call& call);
Outcome set_lock(Call& call);
Outcome write_epc(Call& call);
Outcome kill(Call& call);
Outcome set_eas(Call& call);
Outcome eas_alarm(Call& call);
Outcome read_protect(Call& call);
Outcome release_read_protection(Call& call);

// block_commands.cpp
Outcome read_blocks(Call& call, TagType type);
Outcome write_6b(Call& call);
Outcome write_bytewise_6b(Call& call);
Outcome protect_6b(Call& call);
Outcome get_protection_6b(Call& call);
Outcome write_6d(Call& call);
Outcome protect_6d(Call& call);
Outcome get_protection_6d(Call& call);

}  // namespace uhfsim::vi83
