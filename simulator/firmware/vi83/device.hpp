#pragma once

#include <deque>

#include "protocol/vi83/dialect.hpp"
#include "simulator/firmware/radio.hpp"
#include "simulator/firmware/repeat_filter.hpp"
#include "simulator/firmware/vi83/calendar.hpp"
#include "simulator/firmware/vi83/parameters.hpp"
#include "simulator/firmware/vi83/tag_handlers.hpp"
#include "simulator/firmware/vi83/whitelist.hpp"

namespace uhfsim::vi83 {

struct StoredRecord {
    bool operator==(const StoredRecord&) const = default;

    Timestamp time{};
    Byte antenna = 1;
    TagId id;
};

inline constexpr std::size_t max_records = 10'000;

struct Network {
    std::array<Byte, 4> ip{192, 168, 0, 100};
    std::array<Byte, 2> port{0x07, 0xB1};
    std::array<Byte, 4> mask{255, 255, 255, 0};
    std::array<Byte, 4> gateway{192, 168, 0, 1};
    std::array<Byte, 6> mac{1, 2, 3, 4, 5, 6};

    bool operator==(const Network&) const = default;
};

struct Config final : DialectConfig {
    Framing framing() const override { return dialect.framing(addressed ? 1 : 0); }
    std::unique_ptr<uhfsim::Firmware> make_firmware() const override;
    std::size_t stored_records() const override { return records.size(); }
    unsigned most_power() const override { return setting::power.max; }

    Eeprom eeprom = default_eeprom();  // The board holds the baud rate; byte 0 here is not used.
    std::array<Byte, 4> version{0x0B, 0x02, 0x01, 0x05};
    bool addressed = false;
    bool terse_errors = false;
    Micros clock_offset{};  // From the world's calendar.
    Whitelist whitelist;
    std::deque<StoredRecord> records;
    Network network;
};

struct Device {
    Config config;

    // A restart renews the rest.
    Mode mode = Mode::command;
    bool automatic = false;
    Lists lists;
    RepeatFilter repeat_filter;
    RoundTimer rounds;
    SilenceNotes silence;
};

// The parameter bytes as a host reads them.
Eeprom parameters_of(const Config& config, unsigned baud);

RadioSettings radio_settings_of(const Device& device);

}  // namespace uhfsim::vi83
