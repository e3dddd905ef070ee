#include "simulator/logs/learning/readers/reader_learner.hpp"

#include <deque>
#include <map>
#include <utility>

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
bool go_together(const DialectChoice& one, const DialectChoice& other) {
    const auto is_usual = [](const DialectChoice& choice) {
        return std::ranges::count(usual_sections(), &choice.kind->dialect,
                                  [](const Section* section) { return &section->dialect; }) > 0;
    };
    return is_usual(one) && is_usual(other);
}

std::optional<Byte> address_of(const Explanation& record) {
    return record.framing ? Frame(*record.framing, record.bytes).address() : std::nullopt;
}

class ReaderLearner {
public:
    ReaderLearner(const Log& log, std::span<const DialectChoice> choices)
        : log_(log), choices_(choices) {}

    LearntReaders learn(const Traffic& traffic) {
        note_first_addresses(traffic);
        has_only_requests_ = traffic.has_only_requests();
        auto record = traffic.records.begin();
        for (const Exchange& exchange : traffic.exchanges) {
            for (; record != traffic.records.end() && record->data() < exchange.request.data();
                 ++record) {
                take_record(*record);
            }
            take_exchange(exchange);
        }
        std::for_each(record, traffic.records.end(), [this](ByteView last) { take_record(last); });
        note_gaps();
        learnt_.start = clock_.start;
        return std::move(learnt_);
    }

private:
    const DialectChoice* choice_for(const Exchange& exchange) const {
        const auto found = std::ranges::find_if(choices_, [&](const DialectChoice& some) {
            return some.framing.format->family() == exchange.framing.format->family();
        });
        return found != choices_.end() ? &*found : nullptr;
    }

    static std::optional<Byte> address_in(const DialectChoice& choice, ByteView reply) {
        return Frame(choice.framing, reply).address();
    }

    // A reader of two dialects has to start with the address of each.
    void note_first_addresses(const Traffic& traffic) {
        for (const Exchange& exchange : traffic.exchanges) {
            const DialectChoice* const choice = choice_for(exchange);
            if (choice != nullptr && !exchange.replies.empty()) {
                first_addresses_.try_emplace({exchange.reader, choice},
                                             address_in(*choice, exchange.replies.front()));
            }
        }
    }

    std::optional<ReaderIndex> add_reader(std::size_t name_in_log, const DialectChoice& choice,
                                          std::optional<Byte> address) {
        if (learnt_.readers.size() == most_readers) {
            return std::nullopt;
        }
        const bool is_first =
            std::ranges::count(learnt_.readers, name_in_log, &LearntReader::name_in_log) == 0;
        LearntReader reader{unused_name(log_.readers[name_in_log]), name_in_log};
        for (const DialectChoice& some : choices_) {
            const auto addressing = first_addresses_.find({name_in_log, &some});
            if (&some == &choice ||
                (is_first && addressing != first_addresses_.end() && go_together(some, choice))) {
                reader.learners.push_back(some.kind->start(
                    {some.framing, &some == &choice ? address : addressing->second}));
                reader.choices.push_back(&some);
            }
        }
        shadows_.emplace_back(Description{.readers = {reader.spec()}});
        learnt_.readers.push_back(std::move(reader));
        return static_cast<ReaderIndex>(learnt_.readers.size() - 1);
    }

    std::string unused_name(const std::string& wanted) const {
        std::string name = is_usable_name(wanted) ? wanted : "reader";
        for (std::size_t number = 2;
             std::ranges::count(learnt_.readers, name, &LearntReader::name) > 0; ++number) {
            name = concat("reader", number);
        }
        return name;
    }

    // With no address, any reader of that dialect will do.
    std::optional<ReaderIndex> find_reader(std::size_t name_in_log, const DialectChoice& choice,
                                           std::optional<Byte> address) {
        for (std::size_t index = 0; index < learnt_.readers.size(); ++index) {
            const LearntReader& reader = learnt_.readers[index];
            const std::size_t own = reader.index_of(choice);
            if (reader.name_in_log != name_in_log || own == reader.learners.size()) {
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

    void take_exchange(const Exchange& exchange) {
        const DialectChoice* const choice = choice_for(exchange);
        const auto frame = choice != nullptr
                               ? frame_from(Side::host, choice->framing, exchange.request)
                               : std::nullopt;
        if (!frame) {
            return;
        }
        if ((has_only_requests_ || (exchange.replies.empty() && !exchange.lacks_reply())) &&
            !find_reader(exchange.reader, *choice, std::nullopt)) {
            add_reader(exchange.reader, *choice, std::nullopt);
        }
        if (const auto reader = exchange.replies.empty()
                                    ? find_reader(exchange.reader, *choice, std::nullopt)
                                    : std::nullopt) {
            shadows_[*reader].ask(0, exchange.request);
            learnt_.messages.push_back({*reader,
                                        exchange.time,
                                        exchange.request,
                                        {},
                                        learnt_.readers[*reader].index_of(*choice)});
        }
        for (const ByteView reply : exchange.replies) {
            const auto address = address_in(*choice, reply);
            auto reader = find_reader(exchange.reader, *choice, address);
            reader = reader ? reader : add_reader(exchange.reader, *choice, address);
            if (reader && frame_from(Side::reader, frame->framing, reply)) {
                take_reply({*reader, exchange.time, exchange.request, reply,
                            learnt_.readers[*reader].index_of(*choice)},
                           Request(*frame));
            }
        }
    }

    void take_reply(const ReaderMessage& message, const Request& request) {
        const auto [reader, time, bytes, reply, dialect_index] = message;
        const auto data_in = [&](ByteView frames) {
            const auto frame = reply_frame(request, frames);
            return frame ? frame->payload() : ByteView();
        };
        ObservedReply observed{request, reply, data_in(reply)};
        observed.has_succeeded = has_succeeded(request, reply);
        observed.only_answers = only_answers(reader);
        const Bytes ours = observed.has_succeeded && !uses_radio(request)
                               ? shadows_[reader].ask(0, bytes)
                               : Bytes();
        if (has_succeeded(request, ours)) {
            observed.our_data = data_in(ours);
        }
        learnt_.readers[reader].learners[dialect_index]->note_reply(observed);
        if (reader == 0) {
            clock_.note(request, reply, time);
        }
        learnt_.messages.push_back(message);
    }

    void take_record(ByteView record) {
        const Origin& origin = log_.origin_of(record);
        std::optional<Explanation> fields;
        const auto choice = std::ranges::find_if(choices_, [&](const DialectChoice& some) {
            fields = sound_record(some.framing, record);
            return fields.has_value();
        });
        auto reader = choice != choices_.end() ? find_reader(origin.reader, *choice, std::nullopt)
                                               : std::nullopt;
        if (!reader && fields) {
            const auto addressing = first_addresses_.find({origin.reader, &*choice});
            reader = add_reader(
                origin.reader, *choice,
                addressing != first_addresses_.end() ? addressing->second : address_of(*fields));
        }
        if (!reader || !fields) {
            ++learnt_.unexplained_records;
            return;
        }
        const std::size_t dialect_index = learnt_.readers[*reader].index_of(*choice);
        learnt_.readers[*reader].learners[dialect_index]->note_record(*fields,
                                                                      only_answers(*reader));
        learnt_.messages.push_back({*reader, origin.time, {}, record, dialect_index});
    }

    // Misses only lengthen the gaps, so a short one is the reader's own.
    void note_gaps() {
        struct Gaps {
            std::map<TagId, Micros> latest;
            std::vector<Micros> all;
        };
        std::map<std::pair<ReaderIndex, std::size_t>, Gaps> by_dialect;
        for (const ReaderMessage& message : learnt_.messages) {
            if (const auto recorded = message.request.empty()
                                          ? learnt_.readers[message.reader].tag_in(message)
                                          : std::nullopt) {
                Gaps& gaps = by_dialect[{message.reader, message.dialect_index}];
                Micros& latest =
                    gaps.latest.try_emplace(recorded->tag.id, message.time).first->second;
                if (latest < message.time) {
                    gaps.all.push_back(message.time - std::exchange(latest, message.time));
                }
            }
        }
        for (auto& [key, gaps] : by_dialect) {
            std::ranges::sort(gaps.all);
            const RecordGaps summary{gaps.all.empty() ? Micros() : gaps.all[gaps.all.size() / 5],
                                     gaps.latest.size() > 1};
            LearntReader& reader = learnt_.readers[key.first];
            reader.round_times.resize(reader.learners.size());
            reader.round_times[key.second] = reader.learners[key.second]->note_gaps(summary);
        }
    }

    const Log& log_;
    std::span<const DialectChoice> choices_;
    std::map<std::pair<std::size_t, const DialectChoice*>, std::optional<Byte>> first_addresses_;
    // For each reader, one that had the default settings and has been sent the same requests.
    std::deque<DirectHost> shadows_;
    bool has_only_requests_ = false;
    ClockLearner clock_;
    LearntReaders learnt_;
};

}  // namespace

ReaderSpec LearntReader::spec() const {
    ReaderSpec spec{.name = name, .baud = learners.back()->usual_baud()};
    for (const auto& learner : learners) {
        spec.baud = learner->baud().value_or(spec.baud);
    }
    for (const auto& learner : learners) {
        const std::shared_ptr<DialectConfig> config = learner->config();
        config->agree_with_baud(spec.baud);
        spec.dialects.push_back(config);
    }
    return spec;
}

std::size_t LearntReader::index_of(const DialectChoice& choice) const {
    return std::ranges::find(choices, &choice) - choices.begin();
}

std::optional<RecordedTag> LearntReader::tag_in(const ReaderMessage& message) const {
    const auto record = sound_record(choices[message.dialect_index]->framing, message.reply);
    return record ? learners[message.dialect_index]->tag_in(*record) : std::nullopt;
}

LearntReaders learn_readers(const Log& log, const Traffic& traffic,
                            std::span<const DialectChoice> choices) {
    return ReaderLearner(log, choices).learn(traffic);
}

}  // namespace uhfsim
