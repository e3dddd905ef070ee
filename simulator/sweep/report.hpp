#pragma once

#include "simulator/sweep/sweep.hpp"

// What a sweep tells its user.
namespace uhfsim::sweep {

// A finding, and how to get its run again.
struct KeptFinding {
    const TrialResult* result = nullptr;
    std::string path;
    std::string command;
};

std::size_t count_runs(const Result& result);
std::size_t count_tried(const Result& result);

// "split-head at list: the host got F0 [20ms] 02 EE 20", and on a second line what the host did.
std::string describe(const TrialResult& result);

// For a sweep whose clean runs have passed: the findings by cause, then the table.
std::string text_report(const Result& result, std::span<const KeptFinding> findings);
std::string json_report(const Result& result, std::span<const KeptFinding> findings);

}  // namespace uhfsim::sweep
