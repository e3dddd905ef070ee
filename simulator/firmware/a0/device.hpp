#pragma once

#include "protocol/a0/dialect.hpp"
#include "protocol/a0/record.hpp"
#include "simulator/firmware/a0/parameters.hpp"
#include "simulator/firmware/radio.hpp"
#include "simulator/firmware/repeat_filter.hpp"

namespace uhfsim::a0 {

struct Config final : DialectConfig {
    Framing framing() const override { return a0::framing; }
    std::unique_ptr<uhfsim::Firmware> make_firmware() const override;
    void agree_with_baud(unsigned baud) override;
    std::optional<unsigned> baud_at_restart() const override { return stored_baud(eeprom); }
    bool has_record_lengths() const override { return record != RecordLayout::fixed; }
    bool reports_rssi() const override {
        return reports_temperature() && setting::report_rssi.is_on(eeprom);
    }
    bool reports_temperature() const override { return record == RecordLayout::temperature; }
    unsigned most_power() const override { return setting::power.max; }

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
