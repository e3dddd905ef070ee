#include "simulator/logs/uhf18/learner.hpp"

#include "protocol/uhf18/replies.hpp"
#include "simulator/firmware/uhf18/firmware.hpp"
#include "simulator/firmware/uhf18/handlers.hpp"

namespace uhfsim::uhf18 {
namespace {

// Where the parts of the reply to `version` are.
constexpr std::size_t region_offset = 4;
constexpr std::size_t power_offset = 6;
constexpr std::size_t reserved_offset = 8;

// The antenna, where the dialect has one, and the count.
struct ListFrame {
    ByteView antenna;
    std::size_t count = 0;
};

ListFrame list_frame_of(const Request& request, const Frame& frame) {
    const std::size_t index = request.command->reply.index_of("count").value_or(0);
    return {slice(frame.payload(), 0, index), big_endian(slice(frame.payload(), index, 1))};
}

class Learner final : public FamilyLearner {
public:
    explicit Learner(const Addressing& addressing) {
        setting::address.store(config_.eeprom, addressing.address.value_or(0));
    }

    std::shared_ptr<DialectConfig> config() const override {
        return std::make_shared<Config>(config_);
    }

    void note_reply(const ObservedReply& observed) override {
        note_family_reply(observed, config_);
        const Opcode opcode{observed.request.frame.opcode()};
        if (observed.has_succeeded && opcode == Opcode::version) {
            config_.reserved = FixedBytes<4>(observed.data.subspan(reserved_offset));
        } else if (observed.has_succeeded && opcode == Opcode::get_work_mode) {
            learn(config_.eeprom, observed.data, observed.our_data);
        }
    }

    void note_record(const Explanation& record, bool only_answers) override {
        if (only_answers) {
            assume_reading(config_);
        }
        if (only_answers && field_of(record, "id").bytes.empty()) {
            assume(setting::source, config_.eeprom, static_cast<Byte>(Source::eas));
        }
    }

    // No `interval` is over a second, so a longer gap is the repeat filter's.
    Micros note_gaps(const RecordGaps& gaps) override {
        const Parameter& interval = setting::interval;
        const Parameter& repeat_time = setting::repeat_time;
        if (gaps.usual_gap > interval.max * interval.unit) {
            assume(setting::source, config_.eeprom,
                   static_cast<Byte>(gaps.has_several_tags ? Source::epc : Source::single));
            assume_duration(repeat_time, config_.eeprom, gaps.usual_gap);
            return std::max(repeat_time.duration(config_.eeprom),
                            interval.duration(config_.eeprom));
        }
        if (gaps.usual_gap > Micros::zero()) {
            assume_duration(interval, config_.eeprom, gaps.usual_gap);
        }
        return interval.duration(config_.eeprom);
    }

    // A record of another bank's words names no tag.
    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        const auto source = setting::source.as<Source>(config_.eeprom);
        const auto type = setting::tag_type.as<TagType>(config_.eeprom);
        const bool has_epc =
            source == Source::list || source == Source::single ||
            (source == Source::epc && setting::start.value(config_.eeprom) == first_epc_word);
        auto recorded = has_epc || type == TagType::iso6b ? only_tag_in(record) : std::nullopt;
        if (recorded) {
            recorded->type = type;
        }
        return recorded;
    }

private:
    Config config_;
};

}  // namespace

void FamilyLearner::note_family_reply(const ObservedReply& observed, FamilyConfig& config) {
    note_write(observed);
    const Request& request = observed.request;
    const auto frame = reply_frame(request, observed.reply);
    if (frame && status_of(*frame) == Status::refused && uses_radio(request) &&
        observed.only_answers) {
        assume_reading(config);
    }
    if (observed.has_succeeded && Opcode{request.frame.opcode()} == Opcode::version) {
        note_version(observed, config);
    } else if (observed.has_succeeded && lists_tags(request) && replies_with(request, "entries")) {
        note_list(observed, config);
    }
}

void FamilyLearner::assume_reading(FamilyConfig& config) {
    assume(setting::mode, config.eeprom, static_cast<Byte>(Mode::timed));
}

void FamilyLearner::note_version(const ObservedReply& observed, FamilyConfig& config) {
    const ByteView shown = observed.data;
    const ByteView ours = observed.our_data.empty() ? shown : observed.our_data;
    const std::span<Byte> eeprom = config.eeprom;
    learn(config.version, shown, ours);
    learn(eeprom.subspan(setting::band.address), region_in(shown.subspan(region_offset)),
          region_in(ours.subspan(region_offset)));
    learn(eeprom.subspan(setting::power.address, reserved_offset - power_offset),
          shown.subspan(power_offset), ours.subspan(power_offset));
}

// A frame that had room for one more entry of its antenna shows how many tags a frame may have.
void FamilyLearner::note_list(const ObservedReply& observed, FamilyConfig& config) {
    std::vector<Frame> frames = reply_frames(observed.request, observed.reply);
    std::erase_if(frames,
                  [](const Frame& frame) { return status_of(frame) == Status::statistics; });
    for (std::size_t index = 0; index < frames.size(); ++index) {
        const ListFrame own = list_frame_of(observed.request, frames[index]);
        if (!knows_tags_per_frame_ && own.count > config.tags_per_frame) {
            config.tags_per_frame = UINT8_MAX;
        }
        if (index + 1 == frames.size()) {
            const bool tells = own.count > 0 || index > 0 || own.antenna.empty();
            config.closing_frame = tells ? own.count == 0 : config.closing_frame;
            break;
        }
        const Frame& next = frames[index + 1];
        const ListFrame following = list_frame_of(observed.request, next);
        if (own.count > 0 && following.count > 0 && same_bytes(own.antenna, following.antenna) &&
            frames[index].bytes.size() + (next.payload().size() / following.count) <
                format.largest_request()) {
            config.tags_per_frame = low_byte(own.count);
            knows_tags_per_frame_ = true;
        }
    }
}

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing);
}

}  // namespace uhfsim::uhf18
