#pragma once

#include <functional>

#include "simulator/sweep/outcome.hpp"
#include "simulator/sweep/selection.hpp"

// Tries each trouble at each message that a host gets. It starts no process itself.
namespace uhfsim::sweep {

struct Settings {
    Selection only;
    Selection skip;
    unsigned mutations = 3;
    unsigned jobs = 1;
    std::optional<Micros> timeout;
    bool ignores_output = false;
};

// Thrown by a Runner once the user has asked to stop.
struct Interrupted : std::exception {};

struct RunOrder {
    const Scenario& scenario;
    std::optional<Micros> timeout;
    bool is_clean = false;
};

// Does one run. Several threads may call it at once.
using Runner = std::function<Observation(const RunOrder& order)>;
// One call at a time.
using ProgressObserver = std::function<void(std::size_t done, std::size_t all, const Trial& next)>;

struct TrialResult {
    Trial trial;
    Judgement judgement;
    std::string bytes;  // What the host got.
    bool is_done = false;
    const Cause* cause = nullptr;  // If it is a finding.
};

struct Result {
    std::optional<Observation> failed_clean_run;
    // Once both clean runs have passed. The trials point at its messages.
    std::unique_ptr<Baseline> baseline;
    std::vector<TrialResult> trials;
    std::size_t clean_runs = 0;
    std::vector<std::string> further_runs;  // The titles of those that confirm or compare.
    bool was_interrupted = false;
};

// `scenario` waits for its host.
Result run_sweep(const Scenario& scenario, const Settings& settings, const Runner& runner,
                 const ProgressObserver& on_progress);

}  // namespace uhfsim::sweep
