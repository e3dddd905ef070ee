#include <atomic>
#include <iostream>
#include <thread>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/output/files.hpp"
#include "simulator/cli/output/kept_findings.hpp"
#include "simulator/cli/process/judged_run.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view sweep_usage =
    "Usage: uhfsim sweep [SCENARIO] [OPTION...] -- COMMAND...\n\n"
    "Runs COMMAND twice as `uhfsim run` would, and then once for each trouble at each message "
    "that\n"
    "it got: a reply in two pieces, a lost one, a damaged one and so on. Exits 3 if the host\n"
    "hangs, crashes, or misreads what a right host would not.\n";

constexpr std::array sweep_options{
    Option{"only", "LIST", "Try only these troubles, messages or TROUBLE:MESSAGE", true},
    Option{"skip", "LIST", "Leave these out", true},
    Option{"mutations", "N", "How many mutations of each message to try (default: 3)"},
    Option{"timeout", "DURATION",
           "A run that takes longer has hung (default: 15 s more than twice a clean run)"},
    Option{"ignore-output", "", "Do not compare what the command prints"},
    Option{"jobs", "N", "How many runs to do side by side (default: 1)"},
    Option{"keep", "DIR", "Where each finding leaves its scenario (default: uhfsim-findings)"},
    Option{"junit", "FILE", "Write a test case for each run to FILE, as JUnit XML"},
    Option{"json", "", "Print the findings as JSON, and the report on standard error"},
};

constexpr std::uint64_t most_jobs = 64;
constexpr std::uint64_t most_mutations = 10'000;

unsigned count_option(const Arguments& arguments, const std::string& name, unsigned usual,
                      std::uint64_t least, std::uint64_t most) {
    const std::uint64_t count = arguments.number(name).value_or(usual);
    if (count < least || count > most) {
        throw UsageError(
            concat("--", name, ": wanted ", least, " to ", most, ", but found ", count));
    }
    return static_cast<unsigned>(count);
}

sweep::Settings settings_from(const Arguments& arguments) {
    const auto selection = [&](const std::string& name) {
        const auto list = arguments.text(name);
        return list ? sweep::Selection(*list, "--" + name) : sweep::Selection();
    };
    const sweep::Settings usual;
    sweep::Settings settings{
        .only = selection("only"),
        .skip = selection("skip"),
        .mutations = count_option(arguments, "mutations", usual.mutations, 0, most_mutations),
        .jobs = count_option(arguments, "jobs", usual.jobs, 1, most_jobs),
        .timeout = arguments.duration("timeout"),
        .ignores_output = arguments.has("ignore-output")};
    if (settings.timeout &&
        settings.timeout <= arguments.duration("stop-after").value_or(Micros())) {
        throw UsageError("--timeout must be longer than zero, and than --stop-after");
    }
    return settings;
}

bool has_fixed_name(const LinkSpecs& links) {
    const auto has_port = [](const std::optional<Endpoint>& end) { return end && end->port != 0; };
    return !links.pty.value_or("").empty() || has_port(links.tcp) || has_port(links.udp) ||
           links.connect || links.serial;
}

Scenario scenario_to_sweep(const SessionOptions& options, const sweep::Settings& settings) {
    Scenario scenario = load_session_scenario(options);
    Description& world = scenario.world;
    if (world.clock.manual) {
        throw UsageError("sweep needs a real clock, as its troubles take time; this one is manual");
    }
    const bool shares_a_name =
        has_fixed_name(options.links) || (options.control && options.control->port != 0) ||
        std::ranges::any_of(world.readers, has_fixed_name, &ReaderSpec::links);
    if (settings.jobs > 1 && shares_a_name) {
        throw UsageError(
            "--jobs: runs cannot share a port, a device or a symlink; use port 0 and --pty, or one "
            "job");
    }
    for (const std::string& remark : world.remarks.lines()) {
        std::cerr << remark + "\n";
    }
    world.clock.waits_for_host = true;
    return scenario;
}

// One line that is written again and again, if standard error is a terminal.
void show_progress(std::string_view text) {
    constexpr std::size_t width = 79;
    if (::isatty(STDERR_FILENO) != 0) {
        std::cerr << concat("\r", std::string(width, ' '), "\r", text.substr(0, width));
    }
}

void report_failed_clean_run(const sweep::Observation& run) {
    std::cerr << concat(
        "uhfsim: a clean run must pass before anything is tried, and this one did not\n",
        run.has_hung ? "It outlasted --timeout; a host that never exits needs --stop-after.\n" : "",
        run.errors.empty() ? "" : "The end of its standard error:\n", indented(run.errors, "  "),
        run.errors.ends_with('\n') || run.errors.empty() ? "" : "\n", run.remarks, run.verdict);
}

// Nothing can end the wait for a signal, so the thread shares the runs, and lasts as long as we do.
std::shared_ptr<std::atomic<bool>> interrupt_on_signal(std::shared_ptr<SweepRuns> runs) {
    auto is_by_ctrl_c = std::make_shared<std::atomic<bool>>(false);
    set_up_process(Purpose::serving);
    std::thread([runs = std::move(runs), is_by_ctrl_c] {
        *is_by_ctrl_c = await_stop_request();
        runs->interrupt();
    }).detach();
    return is_by_ctrl_c;
}

sweep::Result sweep_with_progress(const Scenario& scenario, const sweep::Settings& settings,
                                  SweepRuns& runs) {
    show_progress("Clean runs; a host that never exits needs --stop-after");
    try {
        sweep::Result result = run_sweep(
            scenario, settings, [&](const sweep::RunOrder& order) { return runs.run(order); },
            [](std::size_t done, std::size_t all, const sweep::Trial& next) {
                show_progress(concat(done, " of ", all, " done; trying ", next.title()));
            });
        show_progress("");
        return result;
    } catch (const std::exception&) {
        show_progress("");
        throw;
    }
}

int sweep_host(const Arguments& arguments) {
    require_command(arguments, "sweep door.yaml -- ./host {pty}");
    const SessionOptions options(arguments);
    const sweep::Settings settings = settings_from(arguments);
    const Scenario scenario = scenario_to_sweep(options, settings);
    const std::string folder = arguments.text("keep").value_or("uhfsim-findings");
    check_can_keep(folder);
    const auto junit = arguments.text("junit");
    options.refuse_over_scenario("--junit", junit);
    if (junit) {
        check_can_replace(*junit);
    }

    const auto runs = std::make_shared<SweepRuns>(arguments, options);
    const auto is_by_ctrl_c = interrupt_on_signal(runs);
    const sweep::Result result = sweep_with_progress(scenario, settings, *runs);
    const auto findings = keep_findings(result, scenario, *runs, folder, arguments.program());
    if (result.failed_clean_run) {
        report_failed_clean_run(*result.failed_clean_run);
    } else if (result.baseline) {
        std::cerr << (count_tried(result) == 0 ? result.baseline->clean().remarks : "");
    }
    const std::string report = result.baseline ? text_report(result, findings) : "";
    if (arguments.has("json")) {
        std::cerr << report;
    }
    print_result(arguments.has("json") ? json_report(result, findings) : report);
    const bool has_written =
        !junit || try_replace_file(*junit, junit_report(options.scenario.value_or("demo"),
                                                        junit_cases_of(result, findings)));
    if (*is_by_ctrl_c) {
        end_by_interrupt();
    }
    if (!findings.empty() || (count_tried(result) == 0 && !result.was_interrupted)) {
        return exit_status::verdict;
    }
    return has_written && !result.was_interrupted ? exit_status::ok : exit_status::failure;
}

}  // namespace

Subcommand sweep_subcommand() {
    return {.name = "sweep",
            .summary = "Find a host's bugs, by trying every trouble at every message that it gets",
            .usage = sweep_usage,
            .options = {sweep_options, run_options(), session_options()},
            .main = sweep_host,
            .runs_command = true};
}

}  // namespace uhfsim
