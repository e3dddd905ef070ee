#pragma once

#include <map>
#include <unordered_map>

#include "tagmodel/tag.hpp"

namespace uhfsim {

// How often a tag answered, of the times that it was asked.
struct AnswerCount {
    // The chance that a tag with this `read_rate` answers so seldom, or more seldom still.
    double likelihood(double read_rate) const;

    std::size_t answers = 0;
    std::size_t chances = 0;
};

// Chance is believed if it would give so many misses in one log of a thousand.
inline constexpr double least_likelihood = 0.001;

// Counts each tag's answers and misses over a whole log, and then judges the misses.
class MissCounts {
public:
    struct OfTag {
        std::string name;
        double read_rate = 1;
        bool has_answered = false;
        std::map<Byte, AnswerCount> by_command;
        std::map<Byte, std::string> objections;  // Filled in by `judge`.
    };

    // Lives as long as the counts.
    struct Miss {
        const OfTag* tag = nullptr;
        // Empty if another tag answered first, which says little of this one.
        std::optional<Byte> command;
    };

    void note_answer(const Tag& tag, Byte command);
    Miss note_miss(const Tag& tag, std::optional<Byte> command);

    // Call it once, when all is counted.
    void judge();
    // Why chance does not explain the miss; empty if chance does.
    static std::string objection_to(const Miss& miss);

private:
    OfTag& counts_of(const Tag& tag);

    std::unordered_map<std::string, OfTag> tags_;
};

}  // namespace uhfsim
