#include "simulator/logs/replay/miss_counts.hpp"

#include <cmath>

#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

// No real tag is perfect, and a stated rate is rounded. A tag that answers at all gets this slack.
constexpr double slack = 0.9;

std::string too_seldom(const MissCounts::OfTag& tag, AnswerCount count, std::string_view what) {
    return concat(quote(tag.name), " answers ", count.answers, " of ", count.chances, what,
                  " in this log, which is too seldom for chance with read_rate ",
                  format_real(tag.read_rate));
}

}  // namespace

double AnswerCount::likelihood(double read_rate) const {
    const auto tries = static_cast<double>(chances);
    if (static_cast<double>(answers) >= tries * read_rate) {
        return 1;
    }
    if (read_rate >= 1) {
        return 0;
    }
    // The binomial distribution, term by term in logarithms, as the first ones underflow.
    double term = tries * std::log1p(-read_rate);
    double sum = std::exp(term);
    for (std::size_t count = 1; count <= answers; ++count) {
        const auto hits = static_cast<double>(count);
        term += std::log((tries - hits + 1) / hits * read_rate / (1 - read_rate));
        sum += std::exp(term);
    }
    return sum;
}

MissCounts::OfTag& MissCounts::counts_of(const Tag& tag) {
    OfTag& counts = tags_[tag.name];
    counts.name = tag.name;
    // A timeline may change the rate.
    counts.read_rate = std::min(counts.read_rate, tag.signal.read_rate);
    return counts;
}

void MissCounts::note_answer(const Tag& tag, Byte command) {
    OfTag& counts = counts_of(tag);
    counts.has_answered = true;
    AnswerCount& count = counts.by_command[command];
    ++count.answers;
    ++count.chances;
}

MissCounts::Miss MissCounts::note_miss(const Tag& tag, std::optional<Byte> command) {
    OfTag& counts = counts_of(tag);
    if (command) {
        ++counts.by_command[*command].chances;
    }
    return {&counts, command};
}

void MissCounts::judge() {
    // Among many tags, one is bound to be unlucky.
    const double least =
        least_likelihood / static_cast<double>(std::max<std::size_t>(tags_.size(), 1));
    for (auto& [name, tag] : tags_) {
        // A command that the tag never answers is judged alone, so that it spoils no other.
        AnswerCount rest;
        for (const auto& [command, count] : tag.by_command) {
            rest.answers += count.answers;
            rest.chances += count.answers > 0 ? count.chances : 0;
        }
        const bool is_too_seldom = rest.likelihood(slack * tag.read_rate) < least;
        const double shown_rate = static_cast<double>(rest.answers) /
                                  static_cast<double>(std::max<std::size_t>(rest.chances, 1));
        for (const auto& [command, count] : tag.by_command) {
            if (count.answers > 0 && is_too_seldom) {
                tag.objections[command] = too_seldom(tag, rest, " commands");
            } else if (count.answers == 0 &&
                       count.likelihood(std::max(tag.read_rate, slack * shown_rate)) < least) {
                tag.objections[command] =
                    too_seldom(tag, count, concat(" commands ", HexByte{command}));
            }
        }
    }
}

std::string MissCounts::objection_to(const Miss& miss) {
    const OfTag& tag = *miss.tag;
    if (!miss.command) {
        return tag.read_rate >= 1 && !tag.has_answered
                   ? concat(quote(tag.name), " is sure to answer, but never does in this log")
                   : "";
    }
    const auto objection = tag.objections.find(*miss.command);
    return objection != tag.objections.end() ? objection->second : "";
}

}  // namespace uhfsim
