#pragma once

#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::vi83 {

class Firmware final : public uhfsim::Firmware {
public:
    explicit Firmware(const Config& config) : device_{config} {}

    const Device& device() const { return device_; }

    Framing framing() const override;
    Byte address() const override { return setting::address.value(device_.config.eeprom); }
    bool obeys(const Frame& frame) const override;
    Outcome answer(const Request& request, Context& context, Bytes& reply) override;
    void refuse(const Request& request, Byte code, Bytes& reply) const override;
    void restart(const Context& context) override;
    void trigger_changed(const Context& context) override;
    void run_round(Context& context) override;
    RoundTimer& rounds() override { return device_.rounds; }
    bool only_answers() const override { return !device_.automatic; }

private:
    Device device_;
};

}  // namespace uhfsim::vi83
