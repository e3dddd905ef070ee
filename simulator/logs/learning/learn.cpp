#include "simulator/logs/learning/learn.hpp"

#include "simulator/logs/learning/scenario_text.hpp"
#include "simulator/logs/learning/tags/tag_learner.hpp"
#include "simulator/logs/replay/replay.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim {
namespace {

struct Draft {
    bool is_better_than(const Draft& other) const {
        return std::pair(flaws, oddities) < std::pair(other.flaws, other.oddities);
    }

    std::string text;
    std::size_t flaws = SIZE_MAX;
    std::size_t oddities = 0;
    std::size_t exchanges = 0;
    std::size_t different = 0;
};

// Settings that are read in the wrong dialect tend to be out of range.
std::size_t count_oddities(const LearntReaders& learnt) {
    std::size_t count = 0;
    for (const LearntReader& reader : learnt.readers) {
        for (const auto& config : reader.spec().dialects) {
            for (const SettingsView& view : config->make_firmware()->settings({})) {
                count += std::ranges::count_if(view.table, [&](const Parameter* parameter) {
                    return !parameter->allows(parameter->stored(view.stored));
                });
            }
        }
    }
    return count;
}

Draft draft_with(const Log& log, const Traffic& traffic, std::span<const DialectChoice> choices) {
    const LearntReaders learnt = learn_readers(log, traffic, choices);
    if (learnt.readers.empty()) {
        return {};
    }
    Draft draft{scenario_text(log, learnt, learn_tags(learnt))};
    const Replay replayed =
        replay(log, traffic, load_scenario(draft.text, "the learnt scenario").world);
    draft.exchanges = replayed.exchanges();
    draft.different = replayed.differences.size();
    draft.flaws = draft.different + learnt.unexplained_records;
    // A version that has to be stated is not the dialect's usual one.
    draft.oddities =
        count_oddities(learnt) + (draft.text.find(" version: ") != std::string::npos ? 1 : 0);
    return draft;
}

std::string heading(const Draft& draft, const Traffic& traffic,
                    const std::set<std::string_view>& rivals) {
    std::string text = concat("# Learnt from a log of ", count_of(draft.exchanges, "exchange"),
                              " and ", count_of(traffic.records.size(), "record"),
                              ". What the log does not show has its default.\n");
    if (draft.different > 0) {
        text += concat("# It does not explain ", draft.different,
                       " of the replies; `uhfsim replay` shows which.\n");
    }
    for (const std::string_view rival : rivals) {
        text += concat("# Guessed: the dialect. The log fits ", rival, " as well.\n");
    }
    return text;
}

}  // namespace

std::string learn_scenario(const Log& log, const Traffic& traffic, const std::string& source) {
    const std::vector<std::vector<DialectChoice>> options = fitting_dialects(traffic);
    std::vector<DialectChoice> chosen;
    std::ranges::transform(options, std::back_inserter(chosen),
                           [](const auto& some) { return some.front(); });
    Draft best = draft_with(log, traffic, chosen);
    std::set<std::string_view> rivals;
    for (std::size_t head = 0; head < options.size(); ++head) {
        for (const DialectChoice& choice : std::span(options[head]).subspan(1)) {
            if (best.flaws == 0 &&
                (choice.kind->is_last_resort || choice.has_address != chosen[head].has_address)) {
                continue;
            }
            std::vector<DialectChoice> tried = chosen;
            tried[head] = choice;
            Draft draft = draft_with(log, traffic, tried);
            if (draft.flaws < best.flaws) {
                rivals.clear();
            } else if (draft.flaws == best.flaws && !choice.kind->is_last_resort) {
                rivals.insert({choice.kind->dialect.name, chosen[head].kind->dialect.name});
            }
            if (draft.flaws < best.flaws ||
                (draft.is_better_than(best) && !choice.kind->is_last_resort)) {
                best = std::move(draft);
                chosen = std::move(tried);
            }
            rivals.erase(chosen[head].kind->dialect.name);
        }
    }
    if (best.text.empty()) {
        throw InputError(concat(source,
                                ": it has neither a request with its reply nor a record, so it "
                                "shows no reader; `uhfsim decode --file` tells what it has"));
    }
    return heading(best, traffic, rivals) + best.text;
}

}  // namespace uhfsim
