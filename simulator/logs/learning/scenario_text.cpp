#include "simulator/logs/learning/scenario_text.hpp"

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view entry_margin = "  ";

template <typename Names>
std::string guessed(const Names& names) {
    std::string text;
    for (const auto& name : names) {
        text += concat(text.empty() ? "# Guessed: " : ", ", name);
    }
    return text.empty() ? text : text + ".\n";
}

std::string reader_entry(const LearntReader& reader, const ReaderSpec& spec) {
    std::vector<std::string_view> guesses;
    bool states_baud = false;
    for (const auto& learner : reader.learners) {
        std::ranges::copy(learner->guesses(), std::back_inserter(guesses));
        states_baud = states_baud || learner->baud();
    }
    return guessed(guesses) + reader_as_brief_yaml(spec, states_baud);
}

std::string comment_on(const Log& log, const LearntTag& learnt) {
    if (learnt.hits == 0) {
        return "# Guessed: the IDs of these, which a long list counts but the log never shows.\n";
    }
    const std::string first = line_of(log, learnt.first_seen);
    const std::string last = line_of(log, learnt.last_seen);
    return concat("# It answered ", learnt.hits, " of ", count_of(learnt.chances, "time"),
                  first == last ? ", at " : ", from ", first, first == last ? "" : " to " + last,
                  ".\n", guessed(learnt.fit.guesses));
}

std::string clock_line(const ClockSpec& clock) {
    std::string keys;
    if (clock.start) {
        keys = concat("start: \"", format_calendar_time(*clock.start), "\"");
    }
    if (clock.waits_for_host) {
        keys += concat(keys.empty() ? "" : ", ", "wait_for_host: true");
    }
    return keys.empty() ? "" : concat("clock: {", keys, "}\n");
}

}  // namespace

std::string line_of(const Log& log, ByteView part) {
    const std::string place = log.place_of(part);
    return place.substr(0, place.find(','));
}

std::string scenario_text(const Log& log, const Draft& draft, const Description& world) {
    std::string text = clock_line(world.clock) + "readers:\n";
    for (std::size_t index = 0; index < world.readers.size(); ++index) {
        text +=
            indented(reader_entry(draft.learnt.readers[index], world.readers[index]), entry_margin);
    }
    text += world.tags.empty() ? "# The log shows no tag.\n" : "tags:\n";
    for (std::size_t index = 0; index < world.tags.size(); ++index) {
        text += indented(comment_on(log, draft.tags[index]) +
                             tag_as_brief_yaml(world.tags[index], world.readers),
                         entry_margin);
    }
    text += world.timeline.empty() ? "" : "timeline:\n";
    for (const TimedAction& entry : world.timeline) {
        text += indented(action_as_brief_yaml(entry, world.readers), entry_margin);
    }
    text += world.faults.empty() ? "" : "faults:\n";
    for (const Fault& fault : world.faults) {
        const std::string comment = fault.place.empty() ? "" : concat("# ", fault.place, "\n");
        text += indented(comment + fault_as_brief_yaml(fault, world.readers), entry_margin);
    }
    return text;
}

}  // namespace uhfsim
