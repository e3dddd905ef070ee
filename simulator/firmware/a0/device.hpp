#pragma once

#include "protocol/a0/record.hpp"
#include "simulator/firmware/a0/parameters.hpp"
#include "simulator/firmware/radio.hpp"
#include "simulator/firmware/repeat_filter.hpp"

namespace uhfsim::a0 {

// What a reader keeps through a restart, and so what a scenario describes.
struct Config {
    Eeprom eeprom = default_eeprom();
    std::array<Byte, 2> version{0x05, 0x56};
    RecordLayout record = RecordLayout::fixed;
    bool record_antenna_zero = false;
    bool beep_on_read = true;
};

struct Device {
    Config config;

    // A restart renews the rest.
    Eeprom active{};  // The EEPROM as it was at the restart, which is what the reader goes by.
    std::vector<Reading> buffer;
    RepeatFilter repeat_filter;
    RoundTimer rounds;
    SilenceNotes silence;
    bool stopped = false;  // By a command.
};

}  // namespace uhfsim::a0
