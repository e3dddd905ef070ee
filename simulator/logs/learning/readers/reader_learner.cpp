#include "simulator/logs/learning/readers/reader_learner.hpp"

#include <map>
#include <utility>

#include "protocol/message_start.hpp"
#include "simulator/logs/learning/readers/clock_learner.hpp"
#include "simulator/logs/replay/direct_host.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/section.hpp"

namespace uhfsim {
namespace {

// Noise could otherwise make one for each address.
constexpr std::size_t most_readers = 256;
constexpr std::size_t longest_reader_name = 64;

bool is_usable_name(std::string_view name) {
    const auto is_control = [](char character) { return static_cast<Byte>(character) < ' '; };
    return !name.empty() && name.size() <= longest_reader_name && is_utf8(name) &&
           std::ranges::none_of(name, is_control);
}

// Whether one reader can have both sections.
bool go_together(const Approach& one, const Approach& other) {
    const auto is_usual = [](const Approach& approach) {
        return std::ranges::count(usual_sections(), &approach.kind->dialect,
                                  [](const Section* section) { return &section->dialect; }) > 0;
    };
    return is_usual(one) && is_usual(other);
}

class SiteStudy {
public:
    SiteStudy(const Log& log, std::span<const Approach> approaches)
        : log_(log), approaches_(approaches) {}

    Site study(const Traffic& traffic) {
        note_openings(traffic);
        auto record = traffic.records.begin();
        for (const Turn& turn : traffic.turns) {
            for (; record != traffic.records.end() && record->data() < turn.request.data();
                 ++record) {
                take_record(*record);
            }
            take_turn(turn);
        }
        std::for_each(record, traffic.records.end(), [this](ByteView last) { take_record(last); });
        note_paces();
        site_.start = clock_.start;
        return std::move(site_);
    }

private:
    const Approach* approach_to(Byte head) const {
        const auto found = std::ranges::find_if(
            approaches_, [&](const Approach& some) { return has_head(some.kind->dialect, head); });
        return found != approaches_.end() ? &*found : nullptr;
    }

    static std::optional<Byte> address_in(const Approach& approach, ByteView reply) {
        return approach.has_address ? std::optional(reply[address_offset]) : std::nullopt;
    }

    // A reader of two dialects has to start with the address of each.
    void note_openings(const Traffic& traffic) {
        for (const Turn& turn : traffic.turns) {
            const Approach* const approach = approach_to(turn.request[0]);
            if (approach != nullptr && !turn.replies.empty()) {
                openings_.try_emplace({turn.reader, approach},
                                      address_in(*approach, turn.replies.front()));
            }
        }
    }

    std::optional<ReaderIndex> add_reader(std::size_t name_in_log, const Approach& approach,
                                          std::optional<Byte> address) {
        if (site_.readers.size() == most_readers) {
            return std::nullopt;
        }
        const bool is_first =
            std::ranges::count(site_.readers, name_in_log, &LearntReader::name_in_log) == 0;
        LearntReader reader{unused_name(log_.readers[name_in_log]), name_in_log};
        for (const Approach& some : approaches_) {
            const auto opening = openings_.find({name_in_log, &some});
            if (&some == &approach ||
                (is_first && opening != openings_.end() && go_together(some, approach))) {
                reader.studies.push_back(some.kind->start(
                    {some.has_address, &some == &approach ? address : opening->second}));
                reader.approaches.push_back(&some);
            }
        }
        shadows_.emplace_back(Description{.readers = {reader.spec()}});
        site_.readers.push_back(std::move(reader));
        return static_cast<ReaderIndex>(site_.readers.size() - 1);
    }

    std::string unused_name(const std::string& wanted) const {
        std::string name = is_usable_name(wanted) ? wanted : "reader";
        for (std::size_t number = 2;
             std::ranges::count(site_.readers, name, &LearntReader::name) > 0; ++number) {
            name = concat("reader", number);
        }
        return name;
    }

    // With no address, any that has the approach will do.
    std::optional<ReaderIndex> find_reader(std::size_t name_in_log, const Approach& approach,
                                           std::optional<Byte> address) {
        for (std::size_t index = 0; index < site_.readers.size(); ++index) {
            const LearntReader& reader = site_.readers[index];
            const std::size_t own = reader.index_of(approach);
            if (reader.name_in_log != name_in_log || own == reader.studies.size()) {
                continue;
            }
            const Firmware& firmware = *shadows_[index].world().readers().front().firmwares()[own];
            if (address.value_or(firmware.address()) == firmware.address()) {
                return static_cast<ReaderIndex>(index);
            }
        }
        return std::nullopt;
    }

    bool only_answers(ReaderIndex reader) {
        return std::ranges::all_of(shadows_[reader].world().readers().front().firmwares(),
                                   &Firmware::only_answers);
    }

    void take_turn(const Turn& turn) {
        const Approach* const approach = approach_to(turn.request[0]);
        const auto frame =
            approach != nullptr
                ? frame_in({&approach->kind->dialect, approach->has_address}, turn.request)
                : std::nullopt;
        if (!frame) {
            return;
        }
        if (const auto reader = turn.replies.empty()
                                    ? find_reader(turn.reader, *approach, std::nullopt)
                                    : std::nullopt) {
            shadows_[*reader].ask(0, turn.request);
            site_.acts.push_back(
                {*reader, turn.time, turn.request, {}, site_.readers[*reader].index_of(*approach)});
        }
        for (const ByteView reply : turn.replies) {
            const auto address = address_in(*approach, reply);
            auto reader = find_reader(turn.reader, *approach, address);
            reader = reader ? reader : add_reader(turn.reader, *approach, address);
            if (reader && frame_in(frame->framing, reply)) {
                take_reply({*reader, turn.time, turn.request, reply,
                            site_.readers[*reader].index_of(*approach)},
                           Request(*frame));
            }
        }
    }

    void take_reply(const Act& act, const Request& request) {
        const auto [reader, time, bytes, reply, study] = act;
        const Framing framing = request.frame.framing;
        Evidence evidence{
            request, reply,
            Frame(framing, reply.first(frame_prefix_size + reply[length_offset])).data};
        evidence.has_succeeded = has_succeeded(request, reply);
        evidence.only_answers = only_answers(reader);
        const Bytes ours = evidence.has_succeeded && !uses_radio(request)
                               ? shadows_[reader].ask(0, bytes)
                               : Bytes();
        if (has_succeeded(request, ours)) {
            evidence.our_data = Frame(framing, ours).data;
        }
        site_.readers[reader].studies[study]->note_reply(evidence);
        if (reader == 0) {
            clock_.note(request, reply, time);
        }
        site_.acts.push_back(act);
    }

    void take_record(ByteView record) {
        const Origin& origin = log_.origin_of(record);
        std::optional<Explanation> fields;
        const auto approach = std::ranges::find_if(approaches_, [&](const Approach& some) {
            fields = sound_record(some.kind->dialect, record);
            return fields.has_value();
        });
        auto reader = approach != approaches_.end()
                          ? find_reader(origin.reader, *approach, std::nullopt)
                          : std::nullopt;
        if (!reader && approach != approaches_.end()) {
            const auto opening = openings_.find({origin.reader, &*approach});
            reader = add_reader(origin.reader, *approach,
                                opening != openings_.end() ? opening->second : std::nullopt);
        }
        if (!reader || !fields) {
            ++site_.unexplained_records;
            return;
        }
        const std::size_t study = site_.readers[*reader].index_of(*approach);
        site_.readers[*reader].studies[study]->note_record(*fields, only_answers(*reader));
        site_.acts.push_back({*reader, origin.time, {}, record, study});
    }

    // Misses only lengthen the gaps, so a short one is the reader's own.
    void note_paces() {
        struct Gaps {
            std::map<TagId, Micros> latest;
            std::vector<Micros> all;
        };
        std::map<std::pair<ReaderIndex, std::size_t>, Gaps> by_study;
        for (const Act& act : site_.acts) {
            if (const auto report =
                    act.request.empty() ? site_.readers[act.reader].report_in(act) : std::nullopt) {
                Gaps& gaps = by_study[{act.reader, act.study}];
                Micros& latest = gaps.latest.try_emplace(report->tag.id, act.time).first->second;
                if (latest < act.time) {
                    gaps.all.push_back(act.time - std::exchange(latest, act.time));
                }
            }
        }
        for (auto& [key, gaps] : by_study) {
            std::ranges::sort(gaps.all);
            const Pace pace{gaps.all.empty() ? Micros() : gaps.all[gaps.all.size() / 5],
                            gaps.latest.size() > 1};
            LearntReader& reader = site_.readers[key.first];
            reader.round_times.resize(reader.studies.size());
            reader.round_times[key.second] = reader.studies[key.second]->note_pace(pace);
        }
    }

    const Log& log_;
    std::span<const Approach> approaches_;
    std::map<std::pair<std::size_t, const Approach*>, std::optional<Byte>> openings_;
    // For each reader, one that had the default settings and has been sent the same requests.
    std::deque<DirectHost> shadows_;
    ClockStudy clock_;
    Site site_;
};

}  // namespace

ReaderSpec LearntReader::spec() const {
    ReaderSpec spec{.name = name, .baud = studies.back()->usual_baud()};
    for (const auto& study : studies) {
        spec.baud = study->baud().value_or(spec.baud);
    }
    for (const auto& study : studies) {
        const std::shared_ptr<DialectConfig> config = study->config();
        config->agree_with_baud(spec.baud);
        spec.dialects.push_back(config);
    }
    return spec;
}

std::size_t LearntReader::index_of(const Approach& approach) const {
    return std::ranges::find(approaches, &approach) - approaches.begin();
}

std::optional<Report> LearntReader::report_in(const Act& act) const {
    const auto record = sound_record(approaches[act.study]->kind->dialect, act.reply);
    return record ? studies[act.study]->report_in(*record) : std::nullopt;
}

Site study_readers(const Log& log, const Traffic& traffic, std::span<const Approach> approaches) {
    return SiteStudy(log, approaches).study(traffic);
}

}  // namespace uhfsim
