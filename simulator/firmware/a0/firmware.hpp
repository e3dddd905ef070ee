#pragma once

#include "simulator/firmware/a0/device.hpp"

namespace uhfsim::a0 {

class Firmware final : public uhfsim::Firmware {
public:
    explicit Firmware(const Config& config) : uhfsim::Firmware(config.framing()), device_{config} {}

    std::shared_ptr<const DialectConfig> config() const override;
    std::vector<SettingsView> settings(const Board& board) const override;
    std::string_view mode_name() const override;
    bool is_reading() const override { return device_.rounds.next() != never; }
    bool only_answers() const override;
    RadioSettings radio_settings() const override;
    TagTypes round_types() const override;

    Byte address() const override { return setting::device.value(device_.active); }
    bool obeys(std::optional<Byte> wanted) const override;
    Outcome answer(const Request& request, Context& context, Bytes& reply) override;
    void refuse(const Request& request, Byte code, Context& context, Bytes& reply) override;
    void configure(const SettingChange& change, Board& board) override;
    void restart(const Context& context) override;
    void baud_changed(unsigned baud) override;
    void trigger_changed(const Context& context) override;
    Micros due() const override { return device_.rounds.next(); }
    void wake(Context& context, Micros rounds_from) override;

private:
    void append_reply(Byte head, const Request& request, ByteView data, Bytes& reply) const;

    Device device_;
};

}  // namespace uhfsim::a0
