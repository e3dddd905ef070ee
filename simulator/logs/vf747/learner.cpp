#include "simulator/logs/vf747/learner.hpp"

#include <utility>

#include "protocol/hex.hpp"
#include "simulator/firmware/vf747/device.hpp"
#include "simulator/logs/vi83/learner.hpp"

namespace uhfsim::vf747 {
namespace {

class Learner final : public SettingsLearner {
public:
    explicit Learner(const Addressing& addressing) {
        config_.addressed = addressing.framing.has_address();
        if (addressing.address) {
            setting::address.store(config_.blocks.basic, *addressing.address);
        }
    }

    std::shared_ptr<DialectConfig> config() const override {
        return std::make_shared<Config>(config_);
    }

    std::optional<unsigned> baud() const override {
        const Block& basic = config_.blocks.basic;
        return is_shown(basic[setting::baud.address]) ? baud_in(basic) : std::nullopt;
    }

    unsigned usual_baud() const override { return vi83::baud_rates[setting::baud.initial]; }

    void note_reply(const ObservedReply& observed) override {
        note_write(observed);
        if (vi83::says_busy(observed) && observed.only_answers) {
            assume_reading();
        }
        if (observed.has_succeeded) {
            note_success(observed);
        }
    }

    void note_record(const Explanation& record, bool only_answers) override {
        Block& automatic = config_.blocks.automatic;
        if (only_answers && !has_asked_for_table_) {
            assume_reading();
        }
        if (record.bytes.size() != line_size) {
            assume(setting::output, automatic, static_cast<Byte>(Output::rs485));
        } else if (!field_of(record, "first").bytes.empty()) {
            assume(setting::format, automatic, static_cast<Byte>(TextFormat::standard));
        }
        if (const auto recorded = tag_in(record)) {
            assume_bits(setting::antennas, automatic, recorded->tag.antennas);
            assume_bits(setting::tag_types, config_.blocks.basic,
                        recorded->type == TagType::gen2 ? type_gen2 : type_6b);
        } else {
            assume(setting::heartbeat, automatic, 1);
        }
    }

    Micros note_gaps(const RecordGaps& gaps) override {
        Block& automatic = config_.blocks.automatic;
        const Parameter& report_interval = setting::report_interval;
        if (const auto seconds =
                (gaps.usual_gap + (report_interval.unit / 10)) / report_interval.unit;
            seconds > 0) {
            assume(setting::report_condition, automatic,
                   static_cast<Byte>(Condition::each_interval));
            assume(report_interval, automatic,
                   low_byte(std::min<Micros::rep>(seconds, report_interval.max)));
        } else if (gaps.usual_gap > Micros::zero()) {
            assume(setting::interval, automatic,
                   low_byte(nearest_interval(setting::interval_times, gaps.usual_gap)));
        }
        const bool tells_each_read =
            setting::report_condition.as<Condition>(automatic) == Condition::every_read;
        return tells_each_read ? setting::interval_times[setting::interval.value(automatic)]
                               : report_interval.duration(automatic);
    }

    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        const auto hex_of = [&](std::string_view name) {
            return parse_hex(field_of(record, name).meaning).bytes;
        };
        const Bytes id = hex_of("id");
        if (id.empty() || id.size() > max_id_size) {
            return std::nullopt;
        }
        if (record.bytes.size() != line_size) {
            return vi83::report_in_ascii(record, "id");
        }
        const AntennaMask antennas = big_endian(hex_of("antennas")) & all_antennas;
        return RecordedTag{big_endian(hex_of("type")) == type_6b ? TagType::iso6b : TagType::gen2,
                           {TagId(id), antennas != 0 ? antennas : all_antennas}};
    }

private:
    void assume_reading() {
        assume(setting::work_mode, config_.blocks.basic, static_cast<Byte>(WorkMode::automatic));
    }

    void note_success(const ObservedReply& observed) {
        const auto learn_from = [&](std::span<Byte> stored) {
            learn(stored, observed.data, observed.our_data);
        };
        const std::span<Byte> basic = config_.blocks.basic;
        switch (Opcode{observed.request.frame.opcode()}) {
            case Opcode::version:
                return learn_from(config_.version);
            case Opcode::read_parameters:
                return learn_from(basic);
            case Opcode::read_automatic_parameters:
                return learn_from(config_.blocks.automatic);
            case Opcode::get_modulation_depth:
                return learn_from(basic.subspan(setting::modulation_depth.address));
            case Opcode::get_network:
                return learn_from(basic.subspan(setting::ip.address));
            case Opcode::get_mac:
                return learn_from(basic.subspan(setting::mac.address));
            case Opcode::get_reader_id:
                return learn_from(config_.reader_id);
            case Opcode::get_region:
                return note_region(observed);
            case Opcode::get_filter:
                return note_filter(observed);
            case Opcode::send_table:
                has_asked_for_table_ = true;
                return;
            default:
                return;
        }
    }

    void note_region(const ObservedReply& observed) {
        const ByteView region = observed.data;
        const bool is_first = !std::exchange(has_shown_region_, true);
        if (is_first && !same_bytes(region, observed.our_data) &&
            (region.size() == 1 || region.size() == region_size)) {
            config_.region = FixedBytes<region_size>(region);
        }
    }

    void note_filter(const ObservedReply& observed) {
        const auto field = [&](std::string_view name) {
            return reply_field(observed.request, observed.reply, name).value_or(FieldValue());
        };
        const bool is_first = !std::exchange(has_shown_filter_, true);
        if (is_first && !same_bytes(observed.data, observed.our_data) &&
            field("bits").number() <= max_filter_bits) {
            config_.filter = {static_cast<std::uint16_t>(field("bit address").number()),
                              static_cast<std::uint16_t>(field("bits").number())};
            config_.filter.mask.append(field("mask").bytes);
        }
    }

    Config config_;
    bool has_shown_region_ = false;
    bool has_shown_filter_ = false;
    bool has_asked_for_table_ = false;
};

}  // namespace

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing);
}

}  // namespace uhfsim::vf747
