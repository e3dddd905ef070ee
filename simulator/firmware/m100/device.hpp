#pragma once

#include "protocol/m100/dialect.hpp"
#include "simulator/firmware/m100/parameters.hpp"
#include "simulator/firmware/m100/selection.hpp"
#include "simulator/firmware/radio.hpp"

namespace uhfsim::m100 {

inline constexpr unsigned hundredths_per_dbm = 100;

struct Config final : DialectConfig {
    Config() { store_defaults(setting::all, eeprom); }

    Framing framing() const override { return dialect.framing(format); }
    std::unique_ptr<uhfsim::Firmware> make_firmware() const override;
    void agree_with_baud(unsigned baud) override;
    bool has_record_lengths() const override { return true; }
    bool reports_rssi() const override { return true; }
    unsigned most_power() const override { return setting::power.max / hundredths_per_dbm; }

    Eeprom eeprom{};
    std::size_t format = 0;  // An index of `formats`.
    // By the `kind` of command 03.
    std::array<std::string, 3> texts{"M100 26dBm V1.0", "V2.3.5", "MagicRf"};
};

struct Pin {
    bool is_output = false;
    Byte level = 0;
};

struct Device {
    Config config;

    // A restart renews the rest.
    Selection selection;
    std::array<Pin, 4> pins{};
    RoundTimer rounds;
    Micros last_round{};
    Micros last_request{};  // Or the restart.
    SilenceNotes silence;
};

RadioSettings radio_settings_of(const Device& device);

// One command being run. Its fields have passed the length and range checks of its declaration.
struct DeviceCall {
    Radio radio() const { return {context, radio_settings_of(device)}; }

    Context& context;
    const Request& request;
    Device& device;
    Bytes& reply;  // For a handler that makes its own frames.
    // Of the reply, which may be longer than any request. It starts with the tag, if there is one.
    Bytes& data;
    Byte reply_opcode = 0;
    std::size_t tag_size = 0;
};

}  // namespace uhfsim::m100
