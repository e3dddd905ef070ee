#include "simulator/logs/learning/scenario_text.hpp"

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

std::string indented(std::string_view lines) {
    std::string text;
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find('\n') + 1);
        text += concat("  ", line);
        lines.remove_prefix(line.size());
    }
    return text;
}

template <typename Names>
std::string guessed(const Names& names) {
    std::string text;
    for (const auto& name : names) {
        text += concat(text.empty() ? "# Guessed: " : ", ", name);
    }
    return text.empty() ? text : text + ".\n";
}

std::string reader_entry(const LearntReader& reader) {
    std::vector<std::string_view> guesses;
    bool states_baud = false;
    for (const auto& learner : reader.learners) {
        std::ranges::copy(learner->guesses(), std::back_inserter(guesses));
        states_baud = states_baud || learner->baud();
    }
    return guessed(guesses) + reader_as_brief_yaml(reader.spec(), states_baud);
}

std::string short_place(const Log& log, ByteView part) {
    const std::string place = log.place_of(part);
    return place.substr(0, place.find(','));
}

std::string tag_entry(const Log& log, LearntTag learnt, std::span<const ReaderSpec> readers) {
    TagSpec spec{std::move(learnt.fit.tag)};
    const Tag& tag = spec.tag;
    spec.default_tid =
        tag.type() == TagType::gen2 &&
        same_bytes(tag.gen2().bank(Bank::tid), blank_tag(TagType::gen2).gen2().bank(Bank::tid));
    if (learnt.hits == 0) {
        spec.count = learnt.copies;
        return "# Guessed: the IDs of these, which a long list counts but the log never shows.\n" +
               tag_as_brief_yaml(spec, readers);
    }
    const std::string first = short_place(log, learnt.first_seen);
    const std::string last = short_place(log, learnt.last_seen);
    return concat("# It answered ", learnt.hits, " of ", count_of(learnt.chances, "time"),
                  first == last ? ", at " : ", from ", first, first == last ? "" : " to " + last,
                  ".\n", guessed(learnt.fit.guesses), tag_as_brief_yaml(spec, readers));
}

}  // namespace

std::string scenario_text(const Log& log, const LearntReaders& learnt,
                          std::vector<LearntTag> tags) {
    std::string text;
    if (learnt.start) {
        text += concat("clock: {start: \"", format_calendar_time(*learnt.start), "\"}\n");
    }
    text += "readers:\n";
    std::vector<ReaderSpec> readers;
    for (const LearntReader& reader : learnt.readers) {
        readers.push_back(reader.spec());
        text += indented(reader_entry(reader));
    }
    text += tags.empty() ? "# The log shows no tag.\n" : "tags:\n";
    std::size_t number = 0;
    for (LearntTag& tag : tags) {
        tag.fit.tag.name = concat("tag", ++number);
        text += indented(tag_entry(log, std::move(tag), readers));
    }
    return text;
}

}  // namespace uhfsim
