#include "simulator/logs/learning/tags/tag_learner.hpp"

#include <utility>

#include "simulator/logs/learning/tags/known_tags.hpp"
#include "simulator/logs/learning/tags/memory_clues.hpp"
#include "simulator/logs/replay/direct_host.hpp"

namespace uhfsim {
namespace {

// How many commands the tester may try, for all tags together. The bound keeps a long log quick.
constexpr std::ptrdiff_t fitting_effort = 400'000;
// A few tags that answer only once are hard to read. More of them are passing by.
constexpr std::ptrdiff_t few_rare_tags = 3;
constexpr std::size_t most_candidates = 64;

class TagLearner {
public:
    explicit TagLearner(const LearntReaders& learnt)
        : learnt_(learnt), shadow_(description_of(learnt)), known_(tester_) {
        for (const LearntReader& reader : learnt.readers) {
            first_in_tester_.push_back(tester_readers_);
            for (const DialectChoice* choice : reader.choices) {
                tester_readers_ =
                    1 + tester_.add_reader(*choice->kind->start({choice->framing})->config());
            }
        }
    }

    std::vector<LearntTag> learn() {
        for (const ReaderMessage& message : learnt_.messages) {
            now_ = std::max(now_, message.time);
            if (message.request.empty()) {
                take_record(message);
            } else {
                take_command(message);
            }
        }
        std::vector<LearntTag> tags;
        std::ptrdiff_t effort = fitting_effort;
        for (const auto& [key, commands] : waiting_) {
            const auto is_its = [&type = key.first](const TagNotes& notes) {
                return notes.memory.type() == type;
            };
            const auto first = std::ranges::find_if(known_.all(), is_its);
            const auto tag =
                key.second ? known_.find(key.first, {*key.second}) : std::optional(first);
            if (tag && *tag != known_.all().end()) {
                take_waiting(key, *tag);
            }
        }
        const StayHints hints{
            now_,
            std::ranges::count_if(known_.all(), &TagNotes::has_answered_once) > few_rare_tags};
        tags.reserve(known_.all().size());
        for (const TagNotes& notes : known_.all()) {
            tags.push_back(notes.conclude(listings_[notes.memory.type()], hints, succeeding_,
                                          tester_, effort));
        }
        add_unseen(tags);
        return tags;
    }

private:
    // A type, and the ID that a command names, if any.
    using WaitingKey = std::pair<TagType, std::optional<TagId>>;

    // A command, and all that is known of its circumstances.
    struct Attempt {
        const Request& request;
        TagCommand command;
        TagType type;
        AntennaSet antenna_set;
    };

    static Description description_of(const LearntReaders& learnt) {
        Description description;
        std::ranges::transform(learnt.readers, std::back_inserter(description.readers),
                               &LearntReader::spec);
        return description;
    }

    const Firmware& firmware_of(const ReaderMessage& message) {
        return *shadow_.world().readers()[message.reader].firmwares()[message.dialect_index];
    }

    // `shown` is all of them if the log does not say.
    static AntennaSet narrowed(AntennaSet antenna_set, AntennaMask shown) {
        return {antenna_set.reader,
                shown != all_antennas || antenna_set.antennas == 0 ? shown : antenna_set.antennas};
    }

    void take_record(const ReaderMessage& message) {
        const LearntReader& reader = learnt_.readers[message.reader];
        const auto recorded = reader.tag_in(message);
        if (!recorded || (!recorded->start && !is_possible_id(recorded->type, recorded->tag.id))) {
            return;
        }
        if (!recorded->start) {
            known_.name_a_nameless(recorded->type, recorded->tag);
        }
        const auto tag =
            recorded->start
                ? known_.find_or_add_by_part(
                      recorded->type, id_range(recorded->type, recorded->tag.id, *recorded->start))
                : known_.find_or_add(recorded->type, recorded->tag, known_.all().end());
        const AntennaSet antenna_set =
            narrowed({message.reader, firmware_of(message).radio_settings().antennas},
                     recorded->tag.antennas);
        tag->note_hit(antenna_set, message.reply,
                      {now_, reader.round_times[message.dialect_index]});
        tag->signal = recorded->signal;
        note_details(*tag, recorded->tag);
    }

    void note_details(TagNotes& tag, const ShownTag& seen) {
        if (!seen.pc.empty() && !tag.has_answered_again()) {
            tag.note_read({static_cast<std::size_t>(Bank::epc), pc_word * bytes_per_word, seen.pc},
                          tester_);
        }
    }

    // A tag that is listed by its TID is the first known one that could have that TID.
    KnownTags::Entry tag_shown_as(TagType type, const ShownTag& seen, KnownTags::Entry before) {
        if (!seen.tid_offset) {
            return known_.find_or_add(type, seen, before);
        }
        return known_.find_or_add_by_part(
            type, {static_cast<std::size_t>(Bank::tid), *seen.tid_offset, seen.id});
    }

    void take_command(const ReaderMessage& message) {
        const Firmware& firmware = firmware_of(message);
        const Request request(Frame(firmware.framing(), message.request));
        Attempt attempt{
            request,
            {first_in_tester_[message.reader] + message.dialect_index, message.request,
             message.reply, request.frame.opcode(), has_succeeded(request, message.reply)},
            tag_type_of(request),
            {message.reader, firmware.radio_settings().antennas}};
        TagCommand& command = attempt.command;
        if (!uses_radio(request)) {
            if (command.has_succeeded || command.reply.empty()) {
                shadow_.ask(message.reader, message.request);
            }
            take_shown_tags(attempt, false);
            return;
        }
        attempt.antenna_set =
            narrowed(attempt.antenna_set, antenna_named(request_number(request, "antenna")));
        command.is_silence =
            !command.has_succeeded && tester_.gives(command.reader, command.request, command.reply,
                                                    TagTester::Try::with_no_tag);
        if (command.has_succeeded) {
            succeeding_.insert(characters_of(command.request));
        }
        // Some readers tell in every reply which tag it is from.
        const bool acts_on_tag =
            request.command->target == Target::tag_read || request.field("password");
        if (shows_tags(request) && !acts_on_tag) {
            take_listing(attempt);
        } else if (command.has_succeeded || command.is_silence || command.reply.empty() ||
                   !same_bytes(shadow_.ask(message.reader, message.request), message.reply)) {
            take_tag_command(attempt);
        }
    }

    void take_listing(const Attempt& attempt) {
        const ShownTags shown = tags_shown(attempt.request, attempt.command.reply);
        const bool is_masked = is_selective(attempt.request);
        const bool is_whole = attempt.command.is_silence ||
                              (attempt.command.has_succeeded && lists_tags(attempt.request) &&
                               shown.total == shown.tags.size());
        buffers_tids_ = buffers_tids_ || (request_number(attempt.request, "TID words") > 0 &&
                                          replies_with(attempt.request, "total"));
        if (is_whole && !is_masked) {
            listings_[attempt.type][attempt.antenna_set].push_back(now_);
        }
        std::size_t& most = totals_[{attempt.type, attempt.antenna_set}];
        most = std::max(most, shown.total > shown.tags.size() ? shown.total : 0);
        if (const auto first = take_shown_tags(attempt, is_whole && !is_masked);
            first && !is_masked) {
            latest_ = first;
        }
    }

    // Gives the first. They are taken from the back, so that a new one is put ahead of those that
    // follow it.
    std::optional<KnownTags::Entry> take_shown_tags(const Attempt& attempt, bool is_of_listing) {
        ShownTags shown = tags_shown(attempt.request, attempt.command.reply);
        const bool may_be_tids = buffers_tids_ && !uses_radio(attempt.request);
        std::erase_if(shown.tags, [&](const ShownTag& seen) {
            return !is_possible_id(attempt.type, seen.id) ||
                   (may_be_tids && !known_.find(attempt.type, seen));
        });
        for (const ShownTag& seen : shown.tags) {
            if (seen.tid_offset) {
                tag_shown_as(attempt.type, seen, known_.all().end());
            } else {
                known_.name_a_nameless(attempt.type, seen);
            }
        }
        std::set<const TagNotes*> taken;
        auto next = known_.all().end();
        for (auto seen = shown.tags.rbegin(); seen != shown.tags.rend(); ++seen) {
            next = tag_shown_as(attempt.type, *seen, next);
            suppose_mask(attempt.request, next->memory);
            if (taken.insert(&*next).second) {
                next->note_hit(narrowed(attempt.antenna_set, seen->antennas), attempt.command.reply,
                               {.time = now_, .is_of_listing = is_of_listing});
                note_details(*next, *seen);
            }
            if (seen->rssi && replies_with(attempt.request, "rssi")) {
                next->signal.rssi = *seen->rssi;
            }
            if (!uses_radio(attempt.request)) {
                next->note_remembered();
            }
        }
        return taken.empty() ? std::nullopt : std::optional(next);
    }

    void take_tag_command(const Attempt& attempt) {
        const TagCommand& command = attempt.command;
        const auto range = range_read(attempt.request, command.reply);
        const auto named = tag_named_by(attempt.request);
        if (named && !is_possible_id(attempt.type, *named)) {
            return;
        }
        const auto tag =
            named ? named_tag(attempt, {TagId(*named)}, range) : unnamed_tag(attempt, range);
        const WaitingKey key{attempt.type, named ? std::optional(TagId(*named)) : std::nullopt};
        if (!tag) {
            waiting_[key].emplace_back(command, attempt.antenna_set);
            return;
        }
        take_waiting(key, *tag);
        if (!command.is_silence && !command.reply.empty()) {
            (*tag)->note_hit(attempt.antenna_set, command.reply, {now_});
        }
        if (range) {
            (*tag)->note_read(*range, tester_);
        }
        (*tag)->note_command(command, attempt.antenna_set, tester_);
        if (command.has_succeeded && attempt.request.name() == "kill") {
            (*tag)->note_death(listings_[attempt.type]);
        }
        known_.follow(*tag);
    }

    void take_waiting(const WaitingKey& key, KnownTags::Entry tag) {
        for (const auto& [command, antenna_set] : std::exchange(waiting_[key], {})) {
            if (command.is_silence) {
                tag->note_command(command, antenna_set, tester_);
            }
        }
    }

    // A silence tells of no tag that is not known otherwise.
    std::optional<KnownTags::Entry> named_tag(const Attempt& attempt, const ShownTag& id,
                                              const std::optional<MemoryRange>& range) {
        if (attempt.command.is_silence || attempt.command.reply.empty()) {
            return known_.find(attempt.type, id);
        }
        known_.name_a_nameless(attempt.type, id, range.value_or(MemoryRange()));
        return known_.find_or_add(attempt.type, id, known_.all().end());
    }

    // The one that was last met first, or else the first that could have given the reply.
    std::optional<KnownTags::Entry> unnamed_tag(const Attempt& attempt,
                                                const std::optional<MemoryRange>& range) {
        const ShownTags shown = tags_shown(attempt.request, attempt.command.reply);
        if (!shown.tags.empty() && is_possible_id(attempt.type, shown.tags.front().id)) {
            known_.name_a_nameless(attempt.type, shown.tags.front(), range.value_or(MemoryRange()));
            latest_ = known_.find_or_add(attempt.type, shown.tags.front(), known_.all().end());
            note_details(**latest_, shown.tags.front());
            return latest_;
        }
        std::vector<KnownTags::Entry> candidates;
        const auto consider = [&](KnownTags::Entry tag) {
            if (tag->memory.type() == attempt.type && !tag->is_dead() &&
                tag->was_seen_within(attempt.antenna_set) &&
                (!range || tag->memory.could_hold(*range))) {
                candidates.push_back(tag);
            }
        };
        if (latest_ && !attempt.command.is_silence) {
            consider(*latest_);
        }
        auto tag = known_.all().begin();
        for (std::size_t count = 0; count < most_candidates && tag != known_.all().end(); ++count) {
            consider(tag++);
        }
        if (attempt.command.is_silence || attempt.command.reply.empty()) {
            return candidates.empty() ? std::nullopt : std::optional(candidates.front());
        }
        const auto able =
            range ? candidates.begin()
                  : std::ranges::find_if(candidates, [&](KnownTags::Entry some) {
                        tester_.load(some->present(tester_));
                        return tester_.gives(attempt.command.reader, attempt.command.request,
                                             attempt.command.reply, TagTester::Try::rehearsal);
                    });
        if (candidates.empty()) {
            return latest_ = known_.add_nameless(attempt.type);
        }
        return latest_ = able != candidates.end() ? *able : candidates.front();
    }

    // A reply holds only the start of a long list, and the host may never have asked for the rest.
    void add_unseen(std::vector<LearntTag>& tags) const {
        for (const auto& [key, total] : totals_) {
            const auto& [type, antenna_set] = key;
            std::size_t known = 0;
            for (const LearntTag& tag : tags) {
                const bool is_there =
                    tag.fit.tag.type() == type &&
                    (tag.fit.tag.antennas_at(antenna_set.reader) & antenna_set.antennas) != 0;
                known += is_there ? tag.copies : 0;
            }
            if (known >= total) {
                continue;
            }
            // Each group has a range of IDs to itself.
            Tag tag =
                KnownMemory(type).first_tag(KnownMemory::Size::least, (tags.size() + 1) << 16);
            tag.places = {{antenna_set.reader,
                           lowest_antenna(antenna_set.antennas | antenna_bit(antenna_count))}};
            tags.push_back({.fit = {std::move(tag)}, .copies = total - known});
        }
    }

    const LearntReaders& learnt_;
    DirectHost shadow_;  // It knows which antennas are selected.
    TagTester tester_;
    std::size_t tester_readers_ = 0;
    std::vector<std::size_t> first_in_tester_;
    KnownTags known_;
    std::optional<KnownTags::Entry> latest_;
    std::map<TagType, Listings> listings_;
    bool buffers_tids_ = false;  // Then what a reader remembers of a tag need not be its EPC.
    Micros now_{};               // Of the latest message.
    std::map<std::pair<TagType, AntennaSet>, std::size_t> totals_;
    // Commands that met silence before their tag was known.
    std::map<WaitingKey, std::vector<std::pair<TagCommand, AntennaSet>>> waiting_;
    std::set<std::string_view> succeeding_;
};

}  // namespace

std::vector<LearntTag> learn_tags(const LearntReaders& learnt) {
    return TagLearner(learnt).learn();
}

}  // namespace uhfsim
