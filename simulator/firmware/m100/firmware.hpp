#pragma once

#include "simulator/firmware/m100/device.hpp"

namespace uhfsim::m100 {

class Firmware final : public uhfsim::Firmware {
public:
    explicit Firmware(const Config& config) : uhfsim::Firmware(config.framing()), device_{config} {}

    std::shared_ptr<const DialectConfig> config() const override;
    std::vector<SettingsView> settings(const Board& board) const override;
    std::string_view mode_name() const override { return is_reading() ? "polling" : "command"; }
    bool is_reading() const override { return device_.rounds.next() != never; }
    bool only_answers() const override { return !is_reading(); }
    RadioSettings radio_settings() const override { return radio_settings_of(device_); }
    TagTypes round_types() const override { return type_bit(TagType::gen2); }

    Byte address() const override { return 0; }
    bool obeys(std::optional<Byte> /*wanted*/) const override { return true; }
    Outcome answer(const Request& request, Context& context, Bytes& reply) override;
    void refuse(const Request& request, Byte code, Context& context, Bytes& reply) override;

    void configure(const SettingChange& change, Board& board) override;
    void restart(const Context& context) override;
    void baud_changed(unsigned baud) override { device_.config.agree_with_baud(baud); }
    void trigger_changed(const Context& /*context*/) override {}
    Micros due() const override { return std::min(device_.rounds.next(), sleep_due()); }
    void wake(Context& context, Micros rounds_from) override;

private:
    DeviceCall start_call(const Request& request, Context& context, Bytes& reply);
    Micros sleep_due() const;

    Device device_;
    Bytes scratch_;  // Used again and again, so that its buffer is.
};

}  // namespace uhfsim::m100
