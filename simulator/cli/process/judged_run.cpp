#include "simulator/cli/process/judged_run.hpp"

#include <iostream>

#include "simulator/cli/process/command_setup.hpp"
#include "simulator/cli/process/modem_setup.hpp"

namespace uhfsim {
namespace {

constexpr std::array options_of_a_run{
    Option{"strict", "",
           "Fail if the host sends noise, or a frame that is cut, damaged or unknown"},
    Option{"fail-on-warning", "",
           "Fail if there is a warning, such as of a fault that never fired"},
    Option{"modem-lines", "", "Let the command set DTR and RTS on the ptys"},
    Option{"stop-after", "DURATION",
           "For a host that never exits: stop it then, and count that as exit 0"},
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

}  // namespace

std::span<const Option> run_options() {
    return options_of_a_run;
}

const std::vector<std::string>& require_command(const Arguments& arguments,
                                                std::string_view example) {
    if (arguments.command().empty()) {
        throw UsageError(concat(example.substr(0, example.find(' ')),
                                " needs a command after --, as in: uhfsim ", example));
    }
    return arguments.command();
}

JudgedRun run_and_judge(Session& session, const SessionOptions& options, const Arguments& arguments,
                        Supervision supervision) {
    supervision.stop_after = arguments.duration("stop-after");
    std::vector<std::string> command = arguments.command();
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
    session.driver().world().encounters().promise_host();
    session.begin();
    JudgedRun run{serve_command(session, std::move(command), environment, std::move(supervision))};
    run.has_written_files = session.finish(run_drain_limit);
    run.findings = judge_run(session.world(), arguments, run.ending.status);
    return run;
}

std::string describe_failure(std::span<const Finding> findings, std::string_view traffic) {
    std::string text = "uhfsim: the verdict is a failure\n";
    for (const Finding& finding : findings) {
        if (!finding.holds()) {
            text += concat("  wanted: ", finding.wanted, "\n     but: ", finding.happened, "\n");
        }
    }
    return concat(text, "The last traffic:\n", traffic);
}

}  // namespace uhfsim
