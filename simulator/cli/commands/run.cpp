#include <iostream>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/output/files.hpp"
#include "simulator/cli/output/junit.hpp"
#include "simulator/cli/process/judged_run.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view run_usage =
    "Usage: uhfsim run [SCENARIO] [OPTION...] -- COMMAND...\n\n"
    "Serves the scenario while COMMAND runs, and exits with its status, or with 3 if it exited 0\n"
    "but did not do what the scenario expects. {pty}, {host} and {port} in its arguments become\n"
    "the first reader's. It also gets UHFSIM_PTY, UHFSIM_TCP, UHFSIM_UDP, UHFSIM_CONTROL and\n"
    "UHFSIM_READY.\n";

constexpr std::array run_only_options{
    Option{"junit", "FILE", "Write the verdict to FILE as JUnit XML"},
    Option{"json", "", "Print the ready line on standard error"},
};

// A command that failed by itself is not judged, but trouble that it met is likely to be the cause.
bool has_met_trouble(const World& world) {
    bool found = false;
    world.journal().for_each_after(0, [&](const Event& event) {
        const bool is_of_line = event.kind == EventKind::link || event.kind == EventKind::noise;
        const bool is_held_back = event.kind == EventKind::reply && !event.detail.empty();
        found = found || event.kind == EventKind::fault || is_held_back ||
                (is_of_line && !event.why.empty());
    });
    return found;
}

std::vector<JunitCase> cases_of(std::span<const Finding> findings, std::string_view traffic) {
    std::vector<JunitCase> cases;
    for (const Finding& finding : findings) {
        JunitCase& one = cases.emplace_back(JunitCase{finding.wanted, finding.happened});
        if (!finding.holds()) {
            one.details = concat("wanted: ", finding.wanted, "\nbut: ", finding.happened,
                                 "\nThe last traffic:\n", traffic);
        }
    }
    return cases;
}

int run(const Arguments& arguments) {
    require_command(arguments, "run door.yaml -- ./host {pty}");
    const SessionOptions options(arguments);
    Scenario scenario = load_session_scenario(options);
    const auto junit = arguments.text("junit");
    options.refuse_over_scenario("--junit", junit);
    if (junit) {
        check_can_replace(*junit);
    }

    set_up_process(Purpose::running_a_command);
    Session session(std::move(scenario), options);
    const JudgedRun run = run_and_judge(session, options, arguments, {});
    const int status = run.ending.status;
    const std::string traffic = run.has_passed() ? "" : recent_traffic(session.world());
    if (!run.has_passed() && (status == 0 || has_met_trouble(session.world()))) {
        std::cerr << describe_failure(run.findings, traffic);
    }
    bool has_written = run.has_written_files;
    if (junit) {
        const std::string report =
            junit_report(options.scenario.value_or("demo"), cases_of(run.findings, traffic));
        has_written = try_replace_file(*junit, report) && has_written;
    }
    // A shell goes on with its loop or script unless Ctrl-C has ended the program itself.
    if (run.ending.was_interrupted) {
        end_by_interrupt();
    }
    if (!run.has_passed()) {
        return status != 0 ? status : exit_status::verdict;
    }
    return has_written ? exit_status::ok : exit_status::failure;
}

}  // namespace

Subcommand run_subcommand() {
    return {.name = "run",
            .summary = "Be a reader while a command runs, and judge what it did",
            .usage = run_usage,
            .options = {session_options(), recording_options(), run_options(), run_only_options},
            .main = run,
            .runs_command = true};
}

}  // namespace uhfsim
