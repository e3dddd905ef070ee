#include <iostream>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/process/modem_setup.hpp"
#include "simulator/cli/session.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view serve_usage =
    "Usage: uhfsim serve [SCENARIO] [OPTION...]\n\n"
    "Serves the scenario, or a demo, until Ctrl-C or SIGTERM. SCENARIO is a file, or the name of\n"
    "a reader's preset, such as cf-ru5102 or vf-747. Readers with no `links` of their own share\n"
    "the links that the options give, or else a pty and a free TCP port.\n";

constexpr std::array serve_options{
    Option{"json", "", "Print one line of JSON when ready, in place of the text for people"},
    Option{"modem-lines", "", "Print the variables that let a program set DTR and RTS on the ptys"},
    Option{"watch-stdin", "",
           "Stop when standard input ends, as it does if the program that holds it is killed"},
};

constexpr std::size_t most_readers_to_list = 20;
constexpr std::chrono::milliseconds serve_drain_limit{100};

Bytes request_to_try(const Reader& reader) {
    const Framing framing = reader.firmwares().front()->framing();
    return make_request(framing, framing.dialect->greeting);
}

std::string describe_reader(const Session& session, const Reader& reader) {
    std::string spoken;
    for (const auto& firmware : reader.firmwares()) {
        spoken += concat(spoken.empty() ? "" : " and ", firmware->framing().dialect->name);
    }
    std::string text = concat("  ", reader.name(), " (", spoken, ")\n");
    for (const std::string_view type : link_types) {
        if (const auto address = session.address_of(reader.board().reader, type)) {
            text += concat("    ", type, "  ", *address, "\n");
        }
    }
    return text;
}

std::string target_to_try(const Session& session) {
    for (const std::string_view type : {"tcp", "udp"}) {
        if (const auto address = session.address_of(0, type)) {
            return concat(type, ":", *address);
        }
    }
    return session.address_of(0, "pty").value_or("");
}

// As a shell, a .env file and most IDEs take them.
std::string describe_variables(const Variables& environment) {
    std::string text = "\nFor modem lines, start your program with these variables:\n";
    for (const auto& [name, value] : environment) {
        const bool needs_quotes = value.find_first_of(" \n$") != std::string::npos;
        const std::string_view mark = needs_quotes ? "'" : "";
        text += concat("  ", name, "=", mark, value, mark, "\n");
    }
    return text;
}

std::string welcome(const Session& session, const SessionOptions& options,
                    const Variables& environment, const std::string& program) {
    const auto readers = session.world().readers();
    std::string text = concat("uhfsim is serving ", options.scenario.value_or("the demo"),
                              ", with ", count_of(session.world().tags().size(), "tag"), ".\n\n");
    for (std::size_t index = 0; index < std::min(readers.size(), most_readers_to_list); ++index) {
        text += describe_reader(session, readers[index]);
    }
    if (readers.size() > most_readers_to_list) {
        text +=
            concat("  and ", readers.size() - most_readers_to_list, " more, which --json lists\n");
    }
    if (const auto url = session.control_url()) {
        text += concat("  live page and control API\n    ", *url,
                       options.token.empty() ? "" : "/#token=TOKEN", "\n");
    }
    if (!environment.empty()) {
        text += describe_variables(environment);
    }
    const std::string target = target_to_try(session);
    if (target.empty()) {
        return concat(text, "\nStop with Ctrl-C.\n");
    }
    return concat(text, "\nTry this in another terminal, and stop with Ctrl-C:\n  ", program,
                  " send ", target, " ", to_spaced_hex(request_to_try(readers.front())), "\n");
}

int serve(const Arguments& arguments) {
    const SessionOptions options(arguments);
    Scenario scenario = load_session_scenario(options);
    if (!scenario.world.expectations.empty()) {
        std::cerr
            << "uhfsim: only `uhfsim run` and `uhfsim ctl verdict` judge the scenario's `expect`\n";
    }

    set_up_process(Purpose::serving);
    Session session(std::move(scenario), options);
    const Signals signals(session.io(), [&](int) { session.stop(); });
    if (arguments.has("watch-stdin")) {
        stop_when_input_ends();
    }
    const Variables environment =
        arguments.has("modem-lines") ? modem_line_variables(session) : Variables();
    // If nobody reads this, the reader is of use all the same.
    std::cout << (arguments.has("json")
                      ? session.ready_line(environment) + "\n"
                      : welcome(session, options, environment, arguments.program()))
              << std::flush;
    session.begin();
    session.run();
    return session.finish(serve_drain_limit) ? exit_status::ok : exit_status::failure;
}

}  // namespace

Subcommand serve_subcommand() {
    return {.name = "serve",
            .summary = "Be a reader until stopped; with no scenario, a demo",
            .usage = serve_usage,
            .options = {session_options(), recording_options(), serve_options},
            .main = serve};
}

}  // namespace uhfsim
