#include "simulator/logs/m100/learner.hpp"

#include "simulator/firmware/m100/device.hpp"

namespace uhfsim::m100 {
namespace {

class Learner final : public SettingsLearner {
public:
    explicit Learner(const Addressing& addressing) {
        config_.format = addressing.framing.format - formats.data();
    }

    std::shared_ptr<DialectConfig> config() const override {
        return std::make_shared<Config>(config_);
    }

    std::optional<unsigned> baud() const override { return std::nullopt; }
    unsigned usual_baud() const override { return baud_rates[setting::baud.initial]; }

    void note_reply(const ObservedReply& observed) override {
        note_write(observed);
        if (!observed.has_succeeded) {
            return;
        }
        const auto learn_from = [&](const Parameter& first, const Parameter& last) {
            learn(bytes_from(config_.eeprom, first, last), observed.data, observed.our_data);
        };
        switch (Opcode{observed.request.frame.opcode()}) {
            case Opcode::version:
                return note_text(observed.data[0], characters_of(observed.data.subspan(1)));
            case Opcode::get_power:
                return learn_from(setting::power, setting::power);
            case Opcode::get_region:
                return learn_from(setting::region, setting::region);
            case Opcode::get_channel:
                return learn_from(setting::channel, setting::channel);
            case Opcode::get_demodulator:
                return learn_from(setting::mixer_gain, setting::threshold);
            default:
                return;
        }
    }

    // Only a host starts the rounds, so records tell nothing but their interval.
    void note_record(const Explanation& /*record*/, bool /*only_answers*/) override {}

    Micros note_gaps(const RecordGaps& gaps) override {
        if (gaps.usual_gap > Micros::zero()) {
            assume_duration(setting::interval, config_.eeprom, gaps.usual_gap);
        }
        return setting::interval.duration(config_.eeprom);
    }

    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        return only_tag_in(record);
    }

private:
    void note_text(std::size_t kind, std::string_view text) {
        if (kind < config_.texts.size() && is_version_text(text)) {
            config_.texts[kind] = text;
        }
    }

    Config config_;
};

}  // namespace

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing);
}

}  // namespace uhfsim::m100
