#pragma once

#include "simulator/sweep/output.hpp"
#include "simulator/sweep/trouble.hpp"

// What a host made of a trouble, held against its clean runs. A false alarm is worse than a miss,
// so every doubt goes to the host.
namespace uhfsim::sweep {

// The worse, the later.
enum class Outcome : Byte { not_tried, same, unsteady, gave_up, differs, crashed, hung };

inline constexpr std::array<std::string_view, 7> outcome_names{
    "not_tried", "same", "unsteady", "gave_up", "differs", "crashed", "hung"};

struct Judgement {
    Outcome outcome = Outcome::not_tried;
    std::string what;  // "exited 1: ..."
    // It lacks the clean output, which under a harmful trouble it may have a right to.
    bool lacks_output = false;
    // Only a number or a repeat differs, as it may by the host's own timing.
    bool rests_on_counts = false;
};

bool is_finding(Outcome outcome, Harm harm);

// The two clean runs, and what they allow to be compared.
class Baseline {
public:
    Baseline(Observation first, const Observation& second, bool has_chance, bool ignores_output);

    const Observation& clean() const { return clean_; }
    bool compares_output() const { return compares_output_; }
    // A sentence for each thing that is not compared.
    const std::vector<std::string>& blind_spots() const { return blind_spots_; }

    // For a run that has met its trouble.
    Judgement judge(const Observation& run) const;
    // Whether one more clean run agrees with the first two, in all that such a finding rests on.
    bool is_upheld_by(const Observation& run, Outcome finding) const;
    // Empty if the host did with a damaged message as it did in `lost`, where that never came.
    std::optional<Judgement> unlike_loss(const Observation& run, const Observation& lost) const;
    // A line by which the two outputs differ, if any does.
    std::optional<std::string> first_difference(const Observation& run,
                                                const Observation& other) const;

private:
    // The outputs of two runs, in the form in which they can fairly be compared.
    std::pair<Output, Output> outputs_of(const Observation& run, const Observation& other) const;
    // Empty if `run` has all the output of `other`.
    std::optional<Judgement> lack_of(const Observation& run, const Observation& other) const;
    std::string explain_tags(const Observation& run) const;
    bool admits_failure(const Observation& run) const;

    Observation clean_;
    bool has_chance_;
    bool has_steady_traffic_;
    bool compares_output_ = false;
    bool compares_tags_ = false;
    std::vector<std::string> blind_spots_;
};

}  // namespace uhfsim::sweep
