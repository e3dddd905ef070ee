#pragma once

#include "simulator/firmware/vf747/device.hpp"
#include "simulator/firmware/vi83/replies.hpp"

namespace uhfsim::vf747 {

class Firmware final : public vi83::ReplyingFirmware {
public:
    explicit Firmware(const Config& config) : ReplyingFirmware(config.framing()), device_{config} {}

    std::shared_ptr<const DialectConfig> config() const override;
    std::vector<SettingsView> settings(const Board& board) const override;
    std::string_view mode_name() const override;
    bool is_reading() const override { return device_.rounds.next() != never; }
    bool only_answers() const override { return !device_.automatic; }
    RadioSettings radio_settings() const override;
    TagTypes round_types() const override;
    RecordRoute record_route() const override { return record_route_of(device_); }

    Byte address() const override { return setting::address.value(device_.config.blocks.basic); }
    void follow_reply(Context& context) override;
    void configure(const SettingChange& change, Board& board) override;
    void restart(const Context& context) override;
    void baud_changed(unsigned baud) override { store_baud(device_.config.blocks.basic, baud); }
    void trigger_changed(const Context& context) override;
    Micros due() const override { return std::min(device_.rounds.next(), device_.reports.next()); }
    void wake(Context& context, Micros rounds_from) override;

private:
    Outcome run(const Request& request, Context& context, FrameBuffer& data) override;
    Byte error_for(Cause cause, const Request& request) const override;

    Device device_;
};

}  // namespace uhfsim::vf747
