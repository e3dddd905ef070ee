#pragma once

#include "simulator/firmware/uhf288/device.hpp"

namespace uhfsim::uhf288 {

class Firmware final : public uhf18::FamilyFirmware {
public:
    explicit Firmware(const Config& config) : FamilyFirmware(config.framing()), device_{config} {}

    std::shared_ptr<const DialectConfig> config() const override;
    std::vector<SettingsView> settings(const Board& board) const override;
    RadioSettings radio_settings() const override;
    void restart(const Context& context) override;

private:
    uhf18::FamilyConfig& stored() override { return device_.config; }
    const uhf18::Eeprom& eeprom() const override { return device_.config.eeprom; }
    bool works_while_reading(const Command& command) const override;
    bool checks_antenna() const override { return setting::antenna_check.is_on(eeprom()); }
    Outcome run(uhf18::FamilyCall& call) override;
    Micros interval() const override;
    void run_round(uhf18::Rounds& rounds, Context& context) override;

    Device device_;
};

}  // namespace uhfsim::uhf288
