#include "simulator/cli/session_options.hpp"

#include "simulator/cli/output/files.hpp"
#include "simulator/scenario/document/suggestion.hpp"

namespace uhfsim {
namespace {

constexpr std::array shared_options{
    Option{"pty", "", "Open a pty"},
    Option{"pty-link", "PATH", "Open a pty, with a symlink to it at PATH"},
    Option{"pty-mode", "MODE", "The permissions of every pty, such as 0666 for any user"},
    Option{"tcp", "[HOST:]PORT",
           "Listen on TCP. HOST is 127.0.0.1 unless given; port 0 takes a free one"},
    Option{"udp", "[HOST:]PORT", "Listen on UDP"},
    Option{"connect", "tcp:HOST:PORT",
           "Dial the host, until it answers. With udp:, send to it unasked"},
    Option{"serial", "DEVICE",
           "Be the reader on a serial port that exists, such as COM5 or /dev/ttyUSB0"},
    Option{"control", "[HOST:]PORT", "The control API and page (default: a free loopback port)"},
    Option{"no-control", "", "Have no control API"},
    Option{"token", "TOKEN",
           "The bearer token that the control API asks for (default: $UHFSIM_TOKEN). Needed beyond "
           "loopback"},
    Option{"realistic", "", "Give the readers a real one's timing, pace and random order of tags"},
    Option{"rows-from", "DIR", "Find the scenario's CSV files here, not beside it"},
    Option{"seed", "N", "Use this seed in place of the scenario's"},
};

constexpr std::array options_to_record{
    Option{"trace", "", "Explain all traffic on standard error"},
    Option{"journal", "FILE", "Write every event to FILE, as JSON Lines"},
    Option{"save", "FILE", "On exit, write the state to FILE as a scenario"},
};

}  // namespace

SessionOptions::SessionOptions(const Arguments& arguments)
    : rows_from(arguments.text("rows-from")),
      links{arguments.text("pty-link"), arguments.endpoint("tcp"), arguments.endpoint("udp"),
            arguments.destination("connect"), arguments.text("serial")},
      pty_mode(arguments.permissions("pty-mode")),
      control(arguments.endpoint("control").value_or(Endpoint())),
      token(arguments.text_or_variable("token", "UHFSIM_TOKEN").value_or("")),
      realistic(arguments.has("realistic")),
      trace(arguments.has("trace")),
      journal(arguments.text("journal")),
      save(arguments.text("save")),
      seed(arguments.number("seed")) {
    const auto& positional = arguments.positional();
    if (positional.size() > 1) {
        throw UsageError(concat("wanted one scenario, but ", quote(positional[1]), " is a second"));
    }
    if (!positional.empty()) {
        scenario = positional.front();
    }
    if (arguments.has("pty") && !links.pty) {
        links.pty = "";
    }
    if (arguments.has("no-control")) {
        if (arguments.has("control") || arguments.has("token")) {
            throw UsageError("--no-control cannot stand beside --control or --token");
        }
        control.reset();
    }
}

void SessionOptions::refuse_over_scenario(std::string_view option,
                                          const std::optional<std::string>& path) const {
    for (const auto& other : {scenario, save}) {
        if (path && other && is_same_file(*path, *other)) {
            throw UsageError(concat(option, " would overwrite the scenario ", *other));
        }
    }
}

std::span<const Option> session_options() {
    return shared_options;
}

std::span<const Option> recording_options() {
    return options_to_record;
}

}  // namespace uhfsim
