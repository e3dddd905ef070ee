#include "simulator/logs/learning/learn.hpp"

#include "simulator/logs/learning/exact.hpp"
#include "simulator/logs/learning/scenario_text.hpp"
#include "simulator/logs/learning/tags/tag_learner.hpp"
#include "simulator/logs/learning/troubles.hpp"
#include "simulator/scenario/document/document.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

// A draft, and how well it explains the log.
struct TriedDraft {
    bool is_better_than(const TriedDraft& other) const {
        return std::pair(flaws, oddities) < std::pair(other.flaws, other.oddities);
    }

    Draft draft;
    Replay replayed;
    std::size_t flaws = SIZE_MAX;
    std::size_t oddities = 0;
    std::set<std::string_view> rivals;  // Other dialects that have no more flaws.
};

// Settings that are read in the wrong dialect tend to be out of range, and a version that has to be
// stated is not the dialect's usual one.
std::size_t count_oddities(const LearntReaders& learnt) {
    std::size_t count = 0;
    for (const LearntReader& reader : learnt.readers) {
        const ReaderSpec spec = reader.spec();
        count += reader_as_brief_yaml(spec, false).find(" version: ") != std::string::npos ? 1 : 0;
        for (const auto& config : spec.dialects) {
            for (const SettingsView& view : config->make_firmware()->settings({})) {
                count += std::ranges::count_if(view.table, [&](const Parameter* parameter) {
                    return !parameter->allows(parameter->stored(view.stored));
                });
            }
        }
    }
    return count;
}

TriedDraft try_dialects(const Log& log, const Traffic& traffic,
                        std::vector<DialectChoice> choices) {
    TriedDraft tried{{std::move(choices)}};
    Draft& draft = tried.draft;
    draft.learnt = learn_readers(log, traffic, draft.choices);
    if (!draft.learnt.readers.empty()) {
        draft.tags = learn_tags(draft.learnt);
        tried.replayed = replay(log, traffic, moving_world(draft));
        tried.flaws = tried.replayed.differences.size() + draft.learnt.unexplained_records;
        const auto has_no_id = [](const LearntTag& tag) { return tag.fit.tag.id().empty(); };
        tried.oddities =
            count_oddities(draft.learnt) + std::ranges::count_if(draft.tags, has_no_id);
    }
    return tried;
}

TriedDraft best_draft(const Log& log, const Traffic& traffic, const std::string& source) {
    if (const std::string why = explain_other_protocol(log, traffic); !why.empty()) {
        throw InputError(concat(source, ": ", why));
    }
    const std::vector<std::vector<DialectChoice>> options = fitting_dialects(traffic);
    std::vector<DialectChoice> first;
    std::ranges::transform(options, std::back_inserter(first),
                           [](const auto& some) { return some.front(); });
    TriedDraft best = try_dialects(log, traffic, first);
    std::set<std::string_view> rivals;
    for (std::size_t head = 0; head < options.size(); ++head) {
        for (const DialectChoice& choice : std::span(options[head]).subspan(1)) {
            const DialectChoice chosen = best.draft.choices[head];
            const bool is_last_resort = choice.kind->is_last_resort;
            if (best.flaws == 0 &&
                (is_last_resort || choice.framing.format != chosen.framing.format)) {
                continue;
            }
            std::vector<DialectChoice> choices = best.draft.choices;
            choices[head] = choice;
            TriedDraft tried = try_dialects(log, traffic, std::move(choices));
            if (tried.flaws < best.flaws) {
                rivals.clear();
            } else if (tried.flaws == best.flaws && !is_last_resort) {
                rivals.insert({choice.kind->dialect.name, chosen.kind->dialect.name});
            }
            if (tried.flaws < best.flaws || (tried.is_better_than(best) && !is_last_resort)) {
                best = std::move(tried);
            }
            rivals.erase(best.draft.choices[head].kind->dialect.name);
        }
    }
    if (best.draft.learnt.readers.empty()) {
        throw InputError(concat(source,
                                ": it has neither a sound request nor a record, so it shows no "
                                "reader; `uhfsim decode --file` tells what it has"));
    }
    best.rivals = std::move(rivals);
    return best;
}

std::string heading(const TriedDraft& best, const Traffic& traffic) {
    std::string text =
        concat("# Learnt from a log of ", count_of(best.replayed.exchanges(), "exchange"), " and ",
               count_of(traffic.records.size(), "record"),
               ". What the log does not show has its default.\n");
    for (const std::string_view rival : best.rivals) {
        text += concat("# Guessed: the dialect. The log fits ", rival, " as well.\n");
    }
    return text;
}

}  // namespace

std::string learn_scenario(const Log& log, const Traffic& traffic, const std::string& source,
                           Fidelity fidelity) {
    const TriedDraft best = best_draft(log, traffic, source);
    if (fidelity == Fidelity::plain) {
        return heading(best, traffic) + list_troubles(log, traffic, best.replayed) +
               scenario_text(log, best.draft, moving_world(best.draft));
    }
    const auto [world, least_pause] = pin_to_log(standing_world(best.draft), log, traffic, source);
    std::string text = concat(heading(best, traffic),
                              "# A host that sends the log's requests gets the log's bytes, with "
                              "each pause of ",
                              format_duration(least_pause), " or more.\n");
    for (const Difference& difference : replay(log, traffic, world).differences) {
        text += concat("# It does not get the reply of ", line_of(log, difference.logged), ".\n");
    }
    return text + scenario_text(log, best.draft, world);
}

Replay replay_against_learnt(const Log& log, const Traffic& traffic, const std::string& source) {
    return best_draft(log, traffic, source).replayed;
}

}  // namespace uhfsim
