#include "simulator/logs/learning/learn.hpp"
#include "simulator/cli/commands/decode.hpp"
#include "simulator/cli/commands/subcommands.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view learn_usage =
    "Usage: uhfsim learn LOG [--exact]\n\n"
    "Prints a scenario of the readers and tags that the log shows, and says in comments what it "
    "had to\n"
    "guess. LOG is any that `uhfsim decode` reads; - is standard input.\n";

constexpr std::array learn_options{
    Option{"exact", "", "Put the log's troubles in, so that a host gets the log's very bytes"},
};

int learn(const Arguments& arguments) {
    if (arguments.positional().size() != 1) {
        throw UsageError("learn needs one log, as in: uhfsim learn site.log > site.yaml");
    }
    const std::string& path = arguments.positional().front();
    const Log log = load_log(path);
    print_result(learn_scenario(log, traffic_in(log), path,
                                arguments.has("exact") ? Fidelity::exact : Fidelity::plain));
    return exit_status::ok;
}

}  // namespace

Subcommand learn_subcommand() {
    return {.name = "learn",
            .summary = "Make a scenario of the reader and tags that a log shows",
            .usage = learn_usage,
            .options = {learn_options},
            .main = learn};
}

}  // namespace uhfsim
