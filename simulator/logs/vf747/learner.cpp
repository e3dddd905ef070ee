#include "simulator/logs/vf747/learner.hpp"

#include <utility>

#include "protocol/hex.hpp"
#include "simulator/firmware/vf747/device.hpp"
#include "simulator/logs/vi83/learner.hpp"

namespace uhfsim::vf747 {
namespace {

class SectionStudy final : public Study {
public:
    explicit SectionStudy(const Opening& opening) {
        config_.addressed = opening.has_address;
        if (opening.address) {
            setting::address.store(config_.blocks.basic, *opening.address);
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

    void note_reply(const Evidence& evidence) override {
        note_write(evidence);
        if (vi83::says_busy(evidence) && evidence.only_answers) {
            assume_reading();
        }
        if (evidence.has_succeeded) {
            note_success(evidence);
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
        if (const auto report = report_in(record)) {
            assume_bits(setting::antennas, automatic, report->tag.antennas);
            assume_bits(setting::tag_types, config_.blocks.basic,
                        report->type == TagType::gen2 ? type_gen2 : type_6b);
        } else {
            assume(setting::heartbeat, automatic, 1);
        }
    }

    Micros note_pace(const Pace& pace) override {
        Block& automatic = config_.blocks.automatic;
        const Parameter& report_interval = setting::report_interval;
        if (const auto seconds =
                (pace.usual_gap + (report_interval.unit / 10)) / report_interval.unit;
            seconds > 0) {
            assume(setting::report_condition, automatic,
                   static_cast<Byte>(Condition::each_interval));
            assume(report_interval, automatic,
                   low_byte(std::min<Micros::rep>(seconds, report_interval.max)));
        } else if (pace.usual_gap > Micros::zero()) {
            assume(setting::interval, automatic,
                   low_byte(nearest_interval(setting::interval_times, pace.usual_gap)));
        }
        const bool tells_each_read =
            setting::report_condition.as<Condition>(automatic) == Condition::every_read;
        return tells_each_read ? setting::interval_times[setting::interval.value(automatic)]
                               : report_interval.duration(automatic);
    }

    std::optional<Report> report_in(const Explanation& record) const override {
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
        return Report{big_endian(hex_of("type")) == type_6b ? TagType::iso6b : TagType::gen2,
                      {TagId(id), antennas != 0 ? antennas : all_antennas}};
    }

private:
    void assume_reading() {
        assume(setting::work_mode, config_.blocks.basic, static_cast<Byte>(WorkMode::automatic));
    }

    void note_success(const Evidence& evidence) {
        const auto learn_from = [&](std::span<Byte> stored) {
            learn(stored, evidence.data, evidence.our_data);
        };
        const std::span<Byte> basic = config_.blocks.basic;
        switch (Opcode{evidence.request.frame.opcode()}) {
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
                return note_region(evidence);
            case Opcode::get_filter:
                return note_filter(evidence);
            case Opcode::send_table:
                has_asked_for_table_ = true;
                return;
            default:
                return;
        }
    }

    void note_region(const Evidence& evidence) {
        const ByteView region = evidence.data;
        const bool is_first = !std::exchange(has_shown_region_, true);
        if (is_first && !same_bytes(region, evidence.our_data) &&
            (region.size() == 1 || region.size() == region_size)) {
            config_.region = FixedBytes<region_size>(region);
        }
    }

    void note_filter(const Evidence& evidence) {
        const auto field = [&](std::string_view name) {
            return reply_field(evidence.request, evidence.reply, name).value_or(FieldValue());
        };
        const bool is_first = !std::exchange(has_shown_filter_, true);
        if (is_first && !same_bytes(evidence.data, evidence.our_data) &&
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

std::unique_ptr<Study> start_study(const Opening& opening) {
    return std::make_unique<SectionStudy>(opening);
}

}  // namespace uhfsim::vf747
