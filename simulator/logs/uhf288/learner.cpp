#include "simulator/logs/uhf288/learner.hpp"

#include "simulator/firmware/uhf288/device.hpp"
#include "simulator/logs/uhf18/learner.hpp"

namespace uhfsim::uhf288 {
namespace {

// Where the reply to one command has a setting.
struct Shown {
    Opcode opcode;
    std::size_t offset;
    const Parameter& parameter;
};

constexpr std::array<Shown, 10> shown_settings{{
    {Opcode::version, 8, setting::antennas},
    {Opcode::version, 11, setting::antenna_check},
    {Opcode::get_buffer_width, 0, setting::wide_buffer},
    {Opcode::get_work_mode, 0, setting::mode},
    {Opcode::get_work_mode, 2, setting::interval},
    {Opcode::get_work_mode, 3, setting::repeat_time},
    {Opcode::get_work_mode, 4, setting::q},
    {Opcode::get_work_mode, 5, setting::session},
    {Opcode::get_work_mode, 42, setting::tid_start},
    {Opcode::get_work_mode, 43, setting::tid_words},
}};

class Learner final : public uhf18::FamilyLearner {
public:
    explicit Learner(const Addressing& addressing) {
        setting::address.store(config_.eeprom, addressing.address.value_or(0));
    }

    std::shared_ptr<DialectConfig> config() const override {
        return std::make_shared<Config>(config_);
    }

    void note_reply(const ObservedReply& observed) override {
        note_family_reply(observed, config_);
        if (observed.has_succeeded) {
            note_success(observed);
        }
    }

    void note_record(const Explanation& record, bool only_answers) override {
        if (only_answers) {
            assume_reading(config_);
        }
        note_antennas(tags_in(record));
    }

    Micros note_gaps(const RecordGaps& gaps) override {
        return assume_pace(gaps, setting::interval, setting::interval_times, setting::repeat_time,
                           config_.eeprom);
    }

    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        return setting::tid_words.value(config_.eeprom) == 0 ? only_tag_in(record) : std::nullopt;
    }

private:
    void note_success(const ObservedReply& observed) {
        const Request& request = observed.request;
        const Opcode opcode{request.frame.opcode()};
        for (const auto& [command, offset, parameter] : shown_settings) {
            if (command == opcode) {
                learn(std::span(config_.eeprom).subspan(parameter.address, 1),
                      observed.data.subspan(offset), slice(observed.our_data, offset, 1));
            }
        }
        if (const auto reserved = reply_field(request, observed.reply, "reserved")) {
            config_.reserved = FixedBytes<4>(reserved->bytes);
        } else if (opcode == Opcode::get_reader_id) {
            learn(config_.reader_id, observed.data, {});
        } else if (opcode == Opcode::get_temperature) {
            config_.temperature =
                std::min(observed.data[1], most_degrees) * (observed.data[0] == 0 ? -1 : 1);
        } else if (uses_radio(request) && !request.field("port")) {
            note_antennas(tags_shown(request, observed.reply).tags);
        }
        has_host_chosen_antennas_ = has_host_chosen_antennas_ || opcode == Opcode::set_antennas;
    }

    void note_antennas(std::span<const ShownTag> tags) {
        for (const ShownTag& tag : has_host_chosen_antennas_ ? std::span<const ShownTag>() : tags) {
            assume(setting::antennas, config_.eeprom,
                   setting::antennas.value(config_.eeprom) | tag.antennas);
        }
    }

    Config config_;
    bool has_host_chosen_antennas_ = false;
};

}  // namespace

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing);
}

}  // namespace uhfsim::uhf288
