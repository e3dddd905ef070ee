// One run of a sweep: what `run` does, with the command's output kept and the world watched.
//
// Standard input brings the scenario, on one line, and its end stops the run. The last line of
// standard output is the Observation.

#include <iostream>
#include <thread>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/process/judged_run.hpp"
#include "simulator/cli/system.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/sweep/observer.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_output_to_keep = limits::mebibyte;
constexpr std::size_t most_errors_to_keep = 4096;

constexpr std::array sweep_run_options{Option{"timeout", "DURATION", "Kill the command then"}};

// Keeps the start of a command's output and the end of its errors, however much there is of them.
class Capture {
public:
    explicit Capture(bool wants_terminal)
        : output_pipe_(wants_terminal ? make_terminal_pipe() : make_pipe()) {}

    // Once. The capture lasts until every holder of these has closed them.
    Streams start() {
        output_reader_ = std::jthread([this] {
            read_all(output_pipe_.read_end.get(), [this](std::string_view piece) {
                is_output_cut_ |= output_.size() + piece.size() > most_output_to_keep;
                output_ += piece.substr(0, most_output_to_keep - output_.size());
            });
        });
        error_reader_ = std::jthread([this] {
            read_all(error_pipe_.read_end.get(), [this](std::string_view piece) {
                errors_ += piece;
                errors_.erase(0, errors_.size() - std::min(errors_.size(), most_errors_to_keep));
            });
        });
        return {open_empty_input(), std::move(output_pipe_.write_end),
                std::move(error_pipe_.write_end)};
    }

    void finish(sweep::Observation& observation) {
        output_reader_.join();
        error_reader_.join();
        observation.output = std::move(output_);
        observation.is_output_cut = is_output_cut_;
        observation.errors = std::move(errors_);
    }

private:
    Pipe output_pipe_;
    Pipe error_pipe_ = make_pipe();
    std::string output_;
    bool is_output_cut_ = false;
    std::string errors_;
    std::jthread output_reader_;
    std::jthread error_reader_;
};

std::string read_line_of_input() {
    std::string line;
    std::array<char, 16384> block{};
    while (!line.ends_with('\n')) {
        const ssize_t size = ::read(STDIN_FILENO, block.data(), block.size());
        if (size <= 0) {
            throw UsageError("sweep-run is for `uhfsim sweep` alone to start");
        }
        line.append(block.data(), size);
    }
    return line;
}

// Where no digit stands beside it, as port 40001 is no part of an ID.
void replace_address(std::string& text, const std::string& address, std::string_view placeholder) {
    const auto is_digit_at = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
    std::string result;
    std::size_t copied = 0;
    for (auto at = text.find(address); at != std::string::npos;
         at = text.find(address, at + address.size())) {
        if (!is_digit_at(at - 1) && !is_digit_at(at + address.size())) {
            result.append(text, copied, at - copied).append(placeholder);
            copied = at + address.size();
        }
    }
    text = result.append(text, copied);
}

// Each run has addresses of its own, and a host may well print the one that it opens.
void hide_addresses(std::string& text, const Session& session) {
    for (const Reader& each : session.world().readers()) {
        const ReaderIndex reader = each.board().reader;
        if (const auto pty = session.address_of(reader, "pty")) {
            replace_address(text, *pty, "{pty}");
        }
        for (const std::string_view type : {"tcp", "udp"}) {
            if (const auto socket = parse_endpoint(session.address_of(reader, type).value_or(""))) {
                replace_address(text, concat(socket->port), "{port}");
            }
        }
    }
}

int sweep_run(const Arguments& arguments) {
    const SessionOptions options(arguments);
    Scenario scenario = load_scenario(read_line_of_input(), "the scenario");
    // The sweep has shown these, with their places in the user's file.
    if (!arguments.has("fail-on-warning")) {
        scenario.world.remarks = {};
    }
    require_command(arguments, "sweep-run -- ./host");
    set_up_process(Purpose::running_a_command);
    stop_when_input_ends();
    Session session(std::move(scenario), options);
    sweep::Observer observer(session.driver().world());
    Capture capture(arguments.has("stop-after"));

    const auto start = std::chrono::steady_clock::now();
    const JudgedRun run =
        run_and_judge(session, options, arguments,
                      {.timeout = arguments.duration("timeout"), .streams = capture.start()});
    sweep::Observation observation = observer.finish();
    observation.duration = std::chrono::ceil<Micros>(std::chrono::steady_clock::now() - start);
    observation.status = run.ending.status;
    observation.has_crashed = run.ending.has_crashed;
    observation.has_hung = run.ending.has_timed_out;
    observation.was_stopped = run.ending.was_stopped;
    if (!run.has_passed()) {
        observation.verdict = describe_failure(run.findings, recent_traffic(session.world()));
    }
    capture.finish(observation);
    hide_addresses(observation.output, session);
    hide_addresses(observation.errors, session);
    print_result(concat("\n", json_of(observation)));
    return exit_status::ok;
}

}  // namespace

Subcommand sweep_run_subcommand() {
    return {.name = "sweep-run",
            .usage = "One run of `uhfsim sweep`, which alone starts it.\n",
            .options = {session_options(), run_options(), sweep_run_options},
            .main = sweep_run,
            .runs_command = true};
}

}  // namespace uhfsim
