#pragma once

#include <mutex>
#include <set>

#include "simulator/cli/process/helper.hpp"
#include "simulator/cli/session_options.hpp"
#include "simulator/sweep/sweep.hpp"

namespace uhfsim {

// A scenario and the words of `run`, from its first option on, that together give one run.
struct RunSetup {
    Scenario scenario;
    std::vector<std::string> words;
};

// Does the runs of one sweep, each in a process of its own.
class SweepRuns {
public:
    // Both outlive it.
    SweepRuns(const Arguments& arguments, const SessionOptions& options);

    // Every pty gets a symlink whose path starts with `symlink_start`, so that it can be
    // disconnected.
    RunSetup set_up(Scenario scenario, const std::string& symlink_start, bool is_clean) const;

    // A sweep::Runner.
    sweep::Observation run(const sweep::RunOrder& order);
    // Ends the runs that are under way. They, and all later ones, throw sweep::Interrupted.
    void interrupt();

private:
    std::string converse(Helper& helper, std::string_view scenario);

    const Arguments& arguments_;
    const SessionOptions& options_;
    std::string temporary_start_;
    std::mutex mutex_;
    std::size_t started_ = 0;
    std::set<Helper*> running_;
    bool is_interrupted_ = false;
};

}  // namespace uhfsim
