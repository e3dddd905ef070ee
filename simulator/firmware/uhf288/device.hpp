#pragma once

#include "protocol/bit_mask.hpp"
#include "protocol/uhf288/dialect.hpp"
#include "simulator/firmware/uhf18/family.hpp"
#include "simulator/firmware/uhf288/parameters.hpp"

namespace uhfsim::uhf288 {

inline constexpr Byte most_degrees = 99;

// Only the tags that hold these bits are listed.
struct TagFilter {
    Bank bank = Bank::epc;
    BitMask mask;
};

struct Config final : uhf18::FamilyConfig {
    Config();

    Framing framing() const override { return uhf288::framing; }
    std::unique_ptr<uhfsim::Firmware> make_firmware() const override;
    bool reports_rssi() const override { return true; }
    unsigned most_power() const override { return setting::power.max; }

    std::array<Byte, reader_id_size> reader_id{0x17, 0x43, 0x90, 0x15};
    int temperature = 29;
    TagFilter filter;  // Of automatic reading.
};

struct BufferEntry {
    TagId id;
    Byte antennas = 0;
    Byte rssi = 0;
    Byte reads = 0;
};

struct Device {
    Config config;

    // A restart renews the rest.
    Byte power = 0;
    Byte antennas = 0;
    bool is_dense = false;
    std::vector<BufferEntry> buffer;
};

}  // namespace uhfsim::uhf288
