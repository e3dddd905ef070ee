#pragma once

#include "simulator/cli/process/command.hpp"
#include "simulator/world/verdict/verdict.hpp"

// What `run` does with its command. Each run of `sweep` does the same.
namespace uhfsim {

// The options of a run that `sweep` has too.
std::span<const Option> run_options();

// Throws UsageError if there is none. `example` starts with the subcommand's name.
const std::vector<std::string>& require_command(const Arguments& arguments,
                                                std::string_view example);

struct JudgedRun {
    bool has_passed() const { return std::ranges::all_of(findings, &Finding::holds); }

    Ending ending;
    std::vector<Finding> findings;
    bool has_written_files = true;
};

// Serves while the command runs, closes the links, and judges what the command did.
JudgedRun run_and_judge(Session& session, const SessionOptions& options, const Arguments& arguments,
                        Supervision supervision);

// For standard error.
std::string describe_failure(std::span<const Finding> findings, std::string_view traffic);

}  // namespace uhfsim
