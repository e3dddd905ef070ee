#include "simulator/logs/vi83/learner.hpp"

#include "protocol/hex.hpp"
#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/vi83/automatic.hpp"

namespace uhfsim::vi83 {
namespace {

class Learner final : public SettingsLearner {
public:
    Learner(const Addressing& addressing, bool has_terse_errors) {
        config_.addressed = addressing.framing.has_address();
        config_.terse_errors = has_terse_errors;
        if (addressing.address) {
            setting::address.store(config_.eeprom, *addressing.address);
        }
    }

    std::shared_ptr<DialectConfig> config() const override {
        return std::make_shared<Config>(config_);
    }

    std::optional<unsigned> baud() const override {
        const bool is_known = is_shown(config_.eeprom[setting::baud.address]);
        return is_known ? std::optional(baud_rates[setting::baud.value(config_.eeprom)])
                        : std::nullopt;
    }

    void note_reply(const ObservedReply& observed) override {
        note_write(observed);
        if (says_busy(observed) && observed.only_answers) {
            assume(setting::mode, config_.eeprom, static_cast<Byte>(Mode::timed));
        }
        has_read_ = has_read_ || !observed.only_answers;
        if (observed.has_succeeded) {
            note_success(observed);
        }
    }

    void note_record(const Explanation& record, bool only_answers) override {
        if (only_answers) {
            assume(setting::mode, config_.eeprom, static_cast<Byte>(Mode::timed));
        }
        assume(setting::output, config_.eeprom, static_cast<Byte>(Output::rs232));
        assume_bits(setting::tag_types, config_.eeprom, type_bit_gen2);
        assume_bits(setting::antennas, config_.eeprom,
                    report_in_ascii(record, "card").tag.antennas);
    }

    Micros note_gaps(const RecordGaps& gaps) override {
        const Parameter& repeat_time = setting::repeat_time;
        if (const auto seconds = (gaps.usual_gap + (repeat_time.unit / 10)) / repeat_time.unit;
            seconds > 0) {
            assume(setting::repeat_filter, config_.eeprom, 1);
            assume(repeat_time, config_.eeprom,
                   low_byte(std::min<Micros::rep>(seconds, repeat_time.max)));
        } else {
            assume(setting::interval, config_.eeprom,
                   low_byte(nearest_interval(setting::interval_times, gaps.usual_gap)));
        }
        return setting::repeat_filter.is_on(config_.eeprom)
                   ? repeat_time.duration(config_.eeprom)
                   : setting::interval_times[setting::interval.value(config_.eeprom)];
    }

    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        RecordedTag recorded = report_in_ascii(record, "card");
        const TagTypes types = chosen_types(setting::tag_types.value(config_.eeprom));
        recorded.type = *std::ranges::find_if(
            uhfsim::tag_types, [&](TagType type) { return (types & type_bit(type)) != 0; });
        recorded.start = setting::id_start.value(config_.eeprom);
        return recorded;
    }

private:
    void note_success(const ObservedReply& observed) {
        const ByteView data = observed.data;
        const ByteView ours = observed.our_data;
        Network& network = config_.network;
        std::size_t offset = 0;
        switch (Opcode{observed.request.frame.opcode()}) {
            case Opcode::version:
                return learn(config_.version, data, ours);
            case Opcode::read_parameters:
                return learn(config_.eeprom, data, ours);
            case Opcode::get_mac:
                return learn(network.mac, data, ours);
            case Opcode::get_network:
                for (const std::span<Byte> part : std::array<std::span<Byte>, 4>{
                         network.ip, network.port, network.mask, network.gateway}) {
                    learn(part, slice(data, offset, part.size()), slice(ours, offset, part.size()));
                    offset += part.size();
                }
                return;
            case Opcode::whitelist_add:
            case Opcode::whitelist_get:
                return note_whitelist(observed);
            case Opcode::records_get:
                return note_records(observed);
            default:
                return;
        }
    }

    // Each has a count, a length and then the entries.
    static std::vector<ByteView> entries_in(ByteView data) {
        std::vector<ByteView> entries;
        entries.reserve(data[0]);
        for (std::size_t index = 0; index < data[0]; ++index) {
            entries.push_back(slice(data, 2 + (index * data[1]), data[1]));
        }
        return entries;
    }

    void note_whitelist(const ObservedReply& observed) {
        const bool is_added = observed.data.empty();
        for (const ByteView id :
             entries_in(is_added ? observed.request.frame.data : observed.data)) {
            if (!id.empty() && id.size() <= max_id_size && known_ids_.emplace(id).second &&
                !is_added) {
                config_.whitelist.add(TagId(id));
            }
        }
    }

    // Only those that go on from the ones before, and that it has not made itself meanwhile.
    void note_records(const ObservedReply& observed) {
        constexpr std::size_t id_offset = sizeof(Timestamp) + 1;
        if (request_number(observed.request, "index") != config_.records.size() || has_read_) {
            return;
        }
        for (const ByteView entry : entries_in(observed.data)) {
            const auto time = entry.size() >= id_offset && entry.size() <= id_offset + max_id_size
                                  ? from_timestamp(entry)
                                  : std::nullopt;
            if (time && antenna_named(entry[id_offset - 1]) != all_antennas &&
                config_.records.size() < max_records) {
                config_.records.push_back(
                    {to_timestamp(*time), entry[id_offset - 1], TagId(entry.subspan(id_offset))});
            }
        }
    }

    Config config_;
    std::set<TagId> known_ids_;
    bool has_read_ = false;
};

}  // namespace

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing, false);
}

std::unique_ptr<SettingsLearner> start_terse_learner(const Addressing& addressing) {
    return std::make_unique<Learner>(addressing, true);
}

bool says_busy(const ObservedReply& observed) {
    return observed.reply[0] == failure_head &&
           same_bytes(observed.data, std::array{static_cast<Byte>(Error::busy)});
}

RecordedTag report_in_ascii(const Explanation& record, std::string_view number_name) {
    const unsigned antenna = big_endian(parse_hex(field_of(record, "antenna").meaning).bytes);
    return {.tag = {TagId(parse_hex(field_of(record, number_name).meaning).bytes),
                    antenna_named(antenna)}};
}

}  // namespace uhfsim::vi83
