#include <iostream>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/output/files.hpp"
#include "simulator/cli/output/junit.hpp"
#include "simulator/cli/process/command_setup.hpp"
#include "simulator/cli/process/modem_setup.hpp"
#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view run_usage =
    "Usage: uhfsim run [SCENARIO] [OPTION...] -- COMMAND...\n\n"
    "Serves the scenario while COMMAND runs, and exits with its status, or with 3 if it exited 0\n"
    "but did not do what the scenario expects. {pty}, {host} and {port} in its arguments become\n"
    "the first reader's. It also gets UHFSIM_PTY, UHFSIM_TCP, UHFSIM_UDP, UHFSIM_CONTROL and\n"
    "UHFSIM_READY.\n";

constexpr std::array run_options{
    Option{"strict", "",
           "Fail if the host sends noise, or a frame that is cut, damaged or unknown"},
    Option{"fail-on-warning", "",
           "Fail if there is a warning, such as of a fault that never fired"},
    Option{"junit", "FILE", "Write the verdict to FILE as JUnit XML"},
    Option{"modem-lines", "", "Let the command set DTR and RTS on the ptys"},
    Option{"json", "", "Print the ready line on standard error"},
};

// Only a process that outlived the command could go on sending for this long.
constexpr std::chrono::seconds run_drain_limit{20};

std::vector<Finding> judge_run(const World& world, const Arguments& arguments, int status) {
    std::vector<Finding> findings{{"the command exits 0"}};
    if (status != 0) {
        findings.front().happened = concat("it exited ", status);
        return findings;
    }
    std::ranges::move(judge(world, arguments.has("strict")), std::back_inserter(findings));
    if (arguments.has("fail-on-warning")) {
        Finding& finding =
            findings.emplace_back(Finding{"nothing is warned of (--fail-on-warning)"});
        for (const std::string& warning : remarks_so_far(world).lines(Level::warning)) {
            finding.happened += concat(finding.holds() ? "" : "\n          ", warning);
        }
    }
    return findings;
}

void print_verdict(std::span<const Finding> findings, std::string_view traffic) {
    std::string text = "uhfsim: the verdict is a failure\n";
    for (const Finding& finding : findings) {
        if (!finding.holds()) {
            text += concat("  wanted: ", finding.wanted, "\n     but: ", finding.happened, "\n");
        }
    }
    std::cerr << concat(text, "The last traffic:\n", traffic);
}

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

int run(const Arguments& arguments) {
    std::vector<std::string> command = arguments.command();
    if (command.empty()) {
        throw UsageError(
            "run needs a command after --, as in: uhfsim run door.yaml -- ./host {pty}");
    }
    const SessionOptions options(arguments);
    Scenario scenario = load_session_scenario(options);
    const auto junit = arguments.text("junit");
    options.refuse_over_scenario("--junit", junit);
    if (junit) {
        check_can_replace(*junit);
    }

    set_up_process(Purpose::running_a_command);
    Session session(std::move(scenario), options);
    fill_placeholders(command, session);
    const std::string ready_line = session.ready_line();
    Environment environment = environment_for(session, options, ready_line);
    if (arguments.has("modem-lines")) {
        for (const auto& [name, value] : modem_line_variables(session)) {
            environment[name] = value;
        }
    }
    if (arguments.has("json")) {
        std::cerr << ready_line + "\n";
    }
    if (!environment["UHFSIM_READY"]) {
        std::cerr << "uhfsim: there are too many readers for UHFSIM_READY; /v1/status lists them\n";
    }
    session.promise_host();
    session.begin();
    const auto [status, was_interrupted] = serve_command(session, std::move(command), environment);
    bool has_written = session.finish(run_drain_limit);

    const World& world = session.world();
    const auto findings = judge_run(world, arguments, status);
    const bool has_passed = std::ranges::all_of(findings, &Finding::holds);
    const std::string traffic = has_passed ? "" : recent_traffic(world);
    if (!has_passed && (status == 0 || has_met_trouble(world))) {
        print_verdict(findings, traffic);
    }
    if (junit) {
        const std::string report =
            junit_report(options.scenario.value_or("demo"), findings, traffic);
        has_written = try_replace_file(*junit, report) && has_written;
    }
    // A shell goes on with its loop or script unless Ctrl-C has ended the program itself.
    if (was_interrupted) {
        end_by_interrupt();
    }
    if (!has_passed) {
        return status != 0 ? status : exit_status::verdict;
    }
    return has_written ? exit_status::ok : exit_status::failure;
}

}  // namespace

Subcommand run_subcommand() {
    return {.name = "run",
            .summary = "Be a reader while a command runs, and judge what it did",
            .usage = run_usage,
            .options = {session_options(), run_options},
            .main = run,
            .runs_command = true};
}

}  // namespace uhfsim
