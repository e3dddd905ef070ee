#pragma once

#include "simulator/firmware/a0/device.hpp"
#include "simulator/firmware/call.hpp"

namespace uhfsim::a0 {

// If `data` is left empty, it becomes the status `ok`.
struct Call : uhfsim::Call {
    Device& device;
    std::size_t records = 0;      // How many of the buffer's records follow the reply.
    bool empties_buffer = false;  // After they are sent.
};

// tag_commands.cpp
Outcome identify(Call& call);
Outcome read(Call& call);
Outcome read_at_antenna(Call& call);
Outcome write(Call& call);
Outcome write_words(Call& call);
Outcome write_at_antenna(Call& call);
Outcome write_epc_end(Call& call);
Outcome clear_epc(Call& call);
Outcome read_tid(Call& call);
Outcome read_by_epc(Call& call);
Outcome write_by_epc(Call& call);
Outcome lock(Call& call);
Outcome unlock(Call& call);
Outcome kill(Call& call);
Outcome clear_buffer(Call& call);
Outcome read_buffer(Call& call);
Outcome take_buffer(Call& call);

// reader_commands.cpp
Outcome version(Call& call);
Outcome restart(Call& call);
Outcome stop_reading(Call& call);
Outcome buzzer(Call& call);
Outcome relay(Call& call);
Outcome trigger_state(Call& call);
Outcome set_baud(Call& call);
Outcome write_setting(Call& call);
Outcome read_setting(Call& call);
Outcome write_settings(Call& call);
Outcome read_settings(Call& call);

}  // namespace uhfsim::a0
