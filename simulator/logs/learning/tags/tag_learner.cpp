#include "simulator/logs/learning/tags/tag_learner.hpp"

#include <bit>
#include <utility>

#include "simulator/logs/learning/tags/known_tags.hpp"
#include "simulator/logs/learning/tags/memory_clues.hpp"
#include "simulator/logs/replay/direct_host.hpp"

namespace uhfsim {
namespace {

// Commands on the bench, for all tags together. It keeps a long log quick.
constexpr std::ptrdiff_t fitting_effort = 400'000;
constexpr std::size_t most_candidates = 64;

class FieldStudy {
public:
    explicit FieldStudy(const Site& site)
        : site_(site), shadow_(description_of(site)), roster_(bench_) {
        for (const LearntReader& reader : site.readers) {
            first_on_bench_.push_back(bench_readers_);
            for (const Approach* approach : reader.approaches) {
                bench_readers_ = 1 + bench_.add_reader(
                                         *approach->kind->start({approach->has_address})->config());
            }
        }
    }

    std::vector<LearntTag> study() {
        for (const Act& act : site_.acts) {
            if (act.request.empty()) {
                take_record(act);
            } else {
                take_command(act);
            }
        }
        std::vector<LearntTag> tags;
        std::ptrdiff_t effort = fitting_effort;
        for (const auto& [key, steps] : waiting_) {
            const auto is_its = [&type = key.first](const TagNotes& notes) {
                return notes.memory.type() == type;
            };
            const auto first = std::ranges::find_if(roster_.all(), is_its);
            const auto tag =
                key.second ? roster_.find(key.first, {*key.second}) : std::optional(first);
            if (tag && *tag != roster_.all().end()) {
                take_waiting(key, *tag);
            }
        }
        for (const TagNotes& notes : roster_.all()) {
            tags.push_back(
                notes.conclude(rounds_[notes.memory.type()], succeeding_, bench_, effort));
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
        Step step;
        TagType type;
        Reach reach;
    };

    static Description description_of(const Site& site) {
        Description description;
        std::ranges::transform(site.readers, std::back_inserter(description.readers),
                               &LearntReader::spec);
        return description;
    }

    const Firmware& firmware_of(const Act& act) {
        return *shadow_.world().readers()[act.reader].firmwares()[act.study];
    }

    // `shown` is all of them if the log does not say.
    static Reach narrowed(Reach reach, AntennaMask shown) {
        return {reach.first, shown != all_antennas || reach.second == 0 ? shown : reach.second};
    }

    void take_record(const Act& act) {
        const LearntReader& reader = site_.readers[act.reader];
        const auto report = reader.report_in(act);
        if (!report || (!report->start && !is_possible_id(report->type, report->tag.id))) {
            return;
        }
        if (!report->start) {
            roster_.name_a_nameless(report->type, report->tag);
        }
        const auto tag =
            report->start
                ? roster_.find_or_add_by_part(
                      report->type, id_extent(report->type, report->tag.id, *report->start))
                : roster_.find_or_add(report->type, report->tag, roster_.all().end());
        const Reach reach = narrowed({act.reader, firmware_of(act).radio_settings().antennas},
                                     report->tag.antennas);
        tag->note_record(reach, act.reply, act.time, reader.round_times[act.study]);
        tag->signal = report->signal;
    }

    void take_command(const Act& act) {
        const Firmware& firmware = firmware_of(act);
        const Request request(Frame(firmware.framing(), act.request));
        Attempt attempt{request,
                        {first_on_bench_[act.reader] + act.study, act.request, act.reply,
                         has_succeeded(request, act.reply)},
                        tag_type_of(request),
                        {act.reader, firmware.radio_settings().antennas}};
        Step& step = attempt.step;
        if (!uses_radio(request)) {
            if (step.has_succeeded || step.reply.empty()) {
                shadow_.ask(act.reader, act.request);
            }
            take_shown_tags(attempt, false);
            return;
        }
        attempt.reach = narrowed(attempt.reach, antenna_named(request_number(request, "antenna")));
        step.is_silence = !step.has_succeeded && bench_.gives(step.reader, step.request, step.reply,
                                                              Bench::Try::with_no_tag);
        if (step.has_succeeded) {
            succeeding_.insert(characters_of(step.request));
        }
        if (shows_tags(request) && request.command->target != Target::tag_read) {
            take_listing(attempt);
        } else if (step.has_succeeded || step.is_silence || step.reply.empty() ||
                   !same_bytes(shadow_.ask(act.reader, act.request), act.reply)) {
            take_tag_command(attempt);
        }
    }

    void take_listing(const Attempt& attempt) {
        const Shown shown = tags_shown(attempt.request, attempt.step.reply);
        const bool is_masked =
            !request_field(attempt.request, "mask").value_or(FieldValue()).bytes.empty();
        const bool is_whole =
            attempt.step.is_silence || (attempt.step.has_succeeded && lists_tags(attempt.request) &&
                                        shown.total == shown.tags.size());
        if (is_whole && !is_masked) {
            ++rounds_[attempt.type][attempt.reach];
        }
        std::size_t& most = totals_[{attempt.type, attempt.reach}];
        most = std::max(most, shown.total > shown.tags.size() ? shown.total : 0);
        if (const auto first = take_shown_tags(attempt, is_whole && !is_masked);
            first && !is_masked) {
            latest_ = first;
        }
    }

    // Gives the first. They are taken from the back, so that a new one is put ahead of those that
    // follow it.
    std::optional<Roster::Entry> take_shown_tags(const Attempt& attempt, bool is_of_round) {
        Shown shown = tags_shown(attempt.request, attempt.step.reply);
        std::erase_if(shown.tags,
                      [&](const ShownTag& seen) { return !is_possible_id(attempt.type, seen.id); });
        for (const ShownTag& seen : shown.tags) {
            roster_.name_a_nameless(attempt.type, seen);
        }
        std::set<const TagNotes*> taken;
        auto next = roster_.all().end();
        for (auto seen = shown.tags.rbegin(); seen != shown.tags.rend(); ++seen) {
            next = roster_.find_or_add(attempt.type, *seen, next);
            suppose_mask(attempt.request, next->memory);
            if (taken.insert(&*next).second) {
                next->note_hit(narrowed(attempt.reach, seen->antennas), attempt.step.reply,
                               is_of_round);
            }
        }
        return taken.empty() ? std::nullopt : std::optional(next);
    }

    void take_tag_command(const Attempt& attempt) {
        const Step& step = attempt.step;
        const auto extent = extent_read(attempt.request, step.reply);
        const auto named = tag_named_by(attempt.request);
        if (named && !is_possible_id(attempt.type, *named)) {
            return;
        }
        const auto tag =
            named ? named_tag(attempt, {TagId(*named)}, extent) : unnamed_tag(attempt, extent);
        const WaitingKey key{attempt.type, named ? std::optional(TagId(*named)) : std::nullopt};
        if (!tag) {
            waiting_[key].emplace_back(step, attempt.reach);
            return;
        }
        take_waiting(key, *tag);
        if (!step.is_silence && !step.reply.empty()) {
            (*tag)->note_hit(attempt.reach, step.reply, false);
        }
        if (extent) {
            (*tag)->note_read(*extent, bench_);
        }
        (*tag)->note_step(step, attempt.reach, bench_);
        if (step.has_succeeded && attempt.request.name() == "kill") {
            (*tag)->note_death(rounds_[attempt.type]);
        }
        roster_.follow(*tag);
    }

    void take_waiting(const WaitingKey& key, Roster::Entry tag) {
        for (const auto& [step, reach] : std::exchange(waiting_[key], {})) {
            if (step.is_silence) {
                tag->note_step(step, reach, bench_);
            }
        }
    }

    // A silence tells of no tag that is not known otherwise.
    std::optional<Roster::Entry> named_tag(const Attempt& attempt, const ShownTag& id,
                                           const std::optional<Extent>& extent) {
        if (attempt.step.is_silence || attempt.step.reply.empty()) {
            return roster_.find(attempt.type, id);
        }
        roster_.name_a_nameless(attempt.type, id, extent.value_or(Extent()));
        return roster_.find_or_add(attempt.type, id, roster_.all().end());
    }

    // The one that was last met first, or else the first that could have given the reply.
    std::optional<Roster::Entry> unnamed_tag(const Attempt& attempt,
                                             const std::optional<Extent>& extent) {
        const Shown shown = tags_shown(attempt.request, attempt.step.reply);
        if (!shown.tags.empty() && is_possible_id(attempt.type, shown.tags.front().id)) {
            roster_.name_a_nameless(attempt.type, shown.tags.front(), extent.value_or(Extent()));
            return latest_ =
                       roster_.find_or_add(attempt.type, shown.tags.front(), roster_.all().end());
        }
        std::vector<Roster::Entry> candidates;
        const auto consider = [&](Roster::Entry tag) {
            if (tag->memory.type() == attempt.type && !tag->is_dead() &&
                tag->was_seen_within(attempt.reach) &&
                (!extent || tag->memory.could_hold(*extent))) {
                candidates.push_back(tag);
            }
        };
        if (latest_ && !attempt.step.is_silence) {
            consider(*latest_);
        }
        auto tag = roster_.all().begin();
        for (std::size_t count = 0; count < most_candidates && tag != roster_.all().end();
             ++count) {
            consider(tag++);
        }
        if (attempt.step.is_silence || attempt.step.reply.empty()) {
            return candidates.empty() ? std::nullopt : std::optional(candidates.front());
        }
        const auto able =
            extent ? candidates.begin() : std::ranges::find_if(candidates, [&](Roster::Entry some) {
                bench_.load(some->present(bench_));
                return bench_.gives(attempt.step.reader, attempt.step.request, attempt.step.reply,
                                    Bench::Try::rehearsal);
            });
        if (candidates.empty()) {
            return latest_ = roster_.add_nameless(attempt.type);
        }
        return latest_ = able != candidates.end() ? *able : candidates.front();
    }

    // A reply holds only the start of a long list, and the host may never have asked for the rest.
    void add_unseen(std::vector<LearntTag>& tags) const {
        for (const auto& [key, total] : totals_) {
            const auto& [type, reach] = key;
            std::size_t known = 0;
            for (const LearntTag& tag : tags) {
                const bool is_there = tag.fit.tag.type() == type &&
                                      (tag.fit.tag.antennas_at(reach.first) & reach.second) != 0;
                known += is_there ? tag.copies : 0;
            }
            if (known >= total) {
                continue;
            }
            // Each group has a range of IDs to itself.
            Tag tag =
                KnownMemory(type).first_tag(KnownMemory::Size::least, (tags.size() + 1) << 16);
            tag.places = {
                {reach.first,
                 low_byte(std::countr_zero(reach.second | antenna_bit(antenna_count)) + 1)}};
            tags.push_back({.fit = {std::move(tag)}, .copies = total - known});
        }
    }

    const Site& site_;
    DirectHost shadow_;  // It knows which antennas are selected.
    Bench bench_;
    std::size_t bench_readers_ = 0;
    std::vector<std::size_t> first_on_bench_;
    Roster roster_;
    std::optional<Roster::Entry> latest_;
    std::map<TagType, Rounds> rounds_;
    std::map<std::pair<TagType, Reach>, std::size_t> totals_;
    // Commands that met silence before their tag was known.
    std::map<WaitingKey, std::vector<std::pair<Step, Reach>>> waiting_;
    std::set<std::string_view> succeeding_;
};

}  // namespace

std::vector<LearntTag> study_tags(const Site& site) {
    return FieldStudy(site).study();
}

}  // namespace uhfsim
