#pragma once

#include "simulator/firmware/uhf18/family.hpp"

namespace uhfsim::uhf18 {

struct Config final : FamilyConfig {
    Config() : FamilyConfig(setting::all) { version = {0x03, 0x3F, 0x09, 0x03}; }

    Framing framing() const override { return uhf18::framing; }
    std::unique_ptr<uhfsim::Firmware> make_firmware() const override;
    unsigned most_power() const override { return setting::power.max; }
};

class Firmware final : public FamilyFirmware {
public:
    explicit Firmware(Config config)
        : FamilyFirmware(config.framing()), config_(std::move(config)) {}

    std::shared_ptr<const DialectConfig> config() const override;
    std::vector<SettingsView> settings(const Board& board) const override;
    RadioSettings radio_settings() const override;
    void restart(const Context& context) override;

private:
    FamilyConfig& stored() override { return config_; }
    const Eeprom& eeprom() const override { return config_.eeprom; }
    bool works_while_reading(const Command& command) const override;
    Outcome run(FamilyCall& call) override;
    Micros interval() const override { return setting::interval.duration(config_.eeprom); }

    // automatic.cpp
    void run_round(Rounds& rounds, Context& context) override;
    // Tells whether the tag was sent.
    bool report(const Tag& tag, Rounds& rounds, Context& context);
    void send_card(ByteView number, const Tag& tag, Rounds& rounds, Context& context);

    Config config_;
    Micros next_card_time_{};
};

}  // namespace uhfsim::uhf18
