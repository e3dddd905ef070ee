#include "simulator/logs/a0/learner.hpp"

#include <bit>

#include "simulator/firmware/a0/device.hpp"

namespace uhfsim::a0 {
namespace {

class Learner final : public SettingsLearner {
public:
    explicit Learner(const Addressing& addressing) {
        if (addressing.address) {
            setting::device.store(config_.eeprom, *addressing.address);
        }
    }

    std::shared_ptr<DialectConfig> config() const override {
        return std::make_shared<Config>(config_);
    }

    std::optional<unsigned> baud() const override {
        return is_shown(config_.eeprom[baud_address]) ? stored_baud(config_.eeprom) : std::nullopt;
    }

    void note_reply(const ObservedReply& observed) override {
        note_write(observed);
        if (!observed.has_succeeded) {
            return;
        }
        const Opcode opcode{observed.request.frame.opcode()};
        if (opcode == Opcode::version) {
            learn(config_.version, observed.data, {});
        } else if (opcode == Opcode::read_setting || opcode == Opcode::read_settings) {
            note_settings(observed);
        } else if (opcode == Opcode::identify) {
            note_identity(observed.data);
        } else if (lists_tags(observed.request)) {
            note_buffer(observed);
        }
    }

    void note_record(const Explanation& record, bool only_answers) override {
        note_layout(record);
        assume(setting::device, config_.eeprom, field_of(record, "device").bytes[0]);
        if (only_answers) {
            assume(setting::mode, config_.eeprom, static_cast<Byte>(Mode::timed));
        }
    }

    Micros note_gaps(const RecordGaps& gaps) override {
        const Parameter& interval = setting::interval;
        if (gaps.has_several_tags) {
            assume(setting::tag_mode, config_.eeprom, static_cast<Byte>(TagMode::multi));
        }
        if (gaps.usual_gap > (interval.max + 1) * interval.unit) {
            assume(setting::repeat_filter, config_.eeprom, setting::repeat_filter.on);
            assume_steps(setting::repeat_time, gaps.usual_gap, setting::repeat_time.unit);
        } else if (gaps.usual_gap > Micros::zero() && !is_shown(config_.eeprom[interval.address])) {
            const bool is_fine = gaps.usual_gap < (interval.min - 1) * interval.unit;
            assume(setting::fast_interval, config_.eeprom, is_fine ? 1 : 0);
            assume_steps(interval, gaps.usual_gap, is_fine ? interval.fine_unit : interval.unit);
        }
        const bool filters = setting::repeat_filter.is_on(config_.eeprom);
        return std::max(interval.duration(config_.eeprom),
                        filters ? setting::repeat_time.duration(config_.eeprom) : Micros());
    }

    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        const ByteView temperature = field_of(record, "temperature").bytes;
        const bool is_6b = setting::tag_mode.as<TagMode>(config_.eeprom) == TagMode::single_6b;
        const ByteView id =
            slice(field_of(record, "id").bytes, 0, is_6b ? BlockTag::id_size : max_id_size);
        RecordedTag recorded{
            is_6b ? TagType::iso6b : TagType::gen2,
            {TagId(id), antenna_named(big_endian(field_of(record, "antenna").bytes)), true}};
        if (!temperature.empty()) {
            recorded.signal.tenths_of_degrees = decode_temperature(temperature[0], temperature[1]);
            recorded.signal.rssi = field_of(record, "rssi").bytes[0];
        }
        return recorded;
    }

private:
    void assume_steps(const Parameter& parameter, Micros time, Micros unit) {
        const auto steps =
            std::clamp<Micros::rep>((time + (unit / 2)) / unit, parameter.min, parameter.max);
        assume(parameter, config_.eeprom, static_cast<unsigned>(steps));
    }

    // The reply repeats the request's data, and then has the values.
    void note_settings(const ObservedReply& observed) {
        const ByteView asked = observed.request.frame.data;
        learn(std::span(config_.eeprom).subspan(asked.back()),
              slice(observed.data, asked.size(), eeprom_size),
              slice(observed.our_data, asked.size(), eeprom_size));
    }

    void note_antenna(Byte antenna) {
        if (antenna < 1 || antenna > antenna_count) {
            return;
        }
        assume_bits(setting::antennas, config_.eeprom, antenna_bit(antenna));
        if (!std::has_single_bit(setting::antennas.stored(config_.eeprom))) {
            assume(setting::antenna_mode, config_.eeprom, static_cast<Byte>(AntennaMode::all));
        }
    }

    void note_identity(ByteView data) {
        note_antenna(data[0]);
        if (data.size() != 1 + fixed_id_size) {
            config_.record = RecordLayout::variable;
        }
    }

    void note_buffer(const ObservedReply& observed) {
        assume(setting::tag_mode, config_.eeprom, static_cast<Byte>(TagMode::multi));
        ByteView rest = observed.reply.subspan(format.least_size() + observed.data.size());
        while (const auto record = rest.empty() ? std::nullopt : sound_record(dialect, rest)) {
            note_layout(*record);
            rest = rest.subspan(record->bytes.size());
        }
    }

    void note_layout(const Explanation& record) {
        const Byte antenna = field_of(record, "antenna").bytes[0];
        const ByteView rssi = field_of(record, "rssi").bytes;
        config_.record_antenna_zero = antenna == 0;
        note_antenna(antenna);
        if (!rssi.empty()) {
            config_.record = RecordLayout::temperature;
        } else if (!field_of(record, "length").bytes.empty()) {
            config_.record = RecordLayout::variable;
        }
        if (big_endian(rssi) != 0) {
            assume(setting::report_rssi, config_.eeprom, 1);
        }
    }

    Config config_;
};

}  // namespace

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing);
}

}  // namespace uhfsim::a0
