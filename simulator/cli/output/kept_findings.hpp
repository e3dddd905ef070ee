#pragma once

#include "simulator/cli/output/junit.hpp"
#include "simulator/cli/process/sweep_runs.hpp"
#include "simulator/sweep/report.hpp"

// The files that a sweep leaves.
namespace uhfsim {

// Throws now if `folder` could not be made or written to later. It makes nothing that lasts.
void check_can_keep(const std::string& folder);

// Writes a scenario for each finding into `folder`, and overwrites nothing. `program` is uhfsim as
// the user typed it. One that cannot be written is told of on standard error, and has no path.
std::vector<sweep::KeptFinding> keep_findings(const sweep::Result& result, const Scenario& scenario,
                                              const SweepRuns& runs, const std::string& folder,
                                              const std::string& program);

// One for each run.
std::vector<JunitCase> junit_cases_of(const sweep::Result& result,
                                      std::span<const sweep::KeptFinding> findings);

}  // namespace uhfsim
