#pragma once

#include "simulator/firmware/a0/device.hpp"

namespace uhfsim::a0 {

class Firmware final : public uhfsim::Firmware {
public:
    explicit Firmware(const Config& config) : device_{config} {}

    const Device& device() const { return device_; }

    Framing framing() const override { return Framing::a0; }
    Byte address() const override { return setting::device.value(device_.active); }
    bool obeys(const Frame& frame) const override;
    Outcome answer(const Request& request, Context& context, Bytes& reply) override;
    void refuse(const Request& request, Byte code, Bytes& reply) const override;
    void restart(const Context& context) override;
    void baud_changed(unsigned baud) override;
    void trigger_changed(const Context& context) override;
    void run_round(Context& context) override;
    RoundTimer& rounds() override { return device_.rounds; }
    bool only_answers() const override;

private:
    void append_reply(Byte head, const Request& request, ByteView data, Bytes& reply) const;

    Device device_;
};

}  // namespace uhfsim::a0
