#include <iostream>

#include "protocol/a0/commands.hpp"
#include "protocol/vi83/commands.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/session.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view serve_usage =
    "Usage: uhfsim serve [SCENARIO] [OPTION...]\n\n"
    "Serves the scenario, or a demo, until SIGINT or SIGTERM. Readers with no `links` of their "
    "own\n"
    "share the links that the options give, or else a pty and a free TCP port.\n";

constexpr std::array serve_options{
    Option{"json", "", "Print one line of JSON when ready, in place of the text for people"},
};

constexpr std::size_t most_readers_to_list = 20;
constexpr std::chrono::milliseconds serve_drain_limit{100};

// A request that the reader answers: for a tag where it speaks a0, or else for its version.
Bytes request_to_try(const Reader& reader) {
    FrameHeader header{Framing::a0, a0::request_head, static_cast<Byte>(a0::Opcode::identify)};
    if (reader.a0() == nullptr) {
        header = {reader.vi83()->config.addressed ? Framing::vi83_addressed : Framing::vi83,
                  vi83::request_head, static_cast<Byte>(vi83::Opcode::version)};
    }
    Bytes request;
    append_frame(request, header, {});
    return request;
}

std::string describe_reader(const Session& session, const Reader& reader) {
    const bool speaks_both = reader.a0() != nullptr && reader.vi83() != nullptr;
    const std::string_view dialect = reader.a0() != nullptr ? "a0" : "vi83";
    std::string text =
        concat("  ", reader.name(), " (", speaks_both ? "a0 and vi83" : dialect, ")\n");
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

std::string welcome(const Session& session, const SessionOptions& options,
                    const std::string& program) {
    const auto& readers = session.world().readers();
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
    return concat(text, "\nTry this in another terminal, and stop with Ctrl-C:\n  ", program,
                  " send ", target_to_try(session), " ",
                  to_spaced_hex(request_to_try(readers.front())), "\n");
}

int serve(const Arguments& arguments) {
    const SessionOptions options(arguments);
    Scenario scenario = load_session_scenario(options);
    if (!scenario.world.expectations.empty()) {
        std::cerr
            << "uhfsim: only `uhfsim run` and `uhfsim ctl verdict` judge the scenario's `expect`\n";
    }

    const ProcessSetup setup({SIGINT, SIGTERM, SIGHUP});
    Session session(std::move(scenario), options);
    const Signals signals(session.io(), setup, [&](int) { session.stop(); });
    // If nobody reads this, the reader is of use all the same.
    std::cout << (arguments.has("json") ? session.ready_line() + "\n"
                                        : welcome(session, options, arguments.program()))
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
            .options = {session_options(), serve_options},
            .main = serve};
}

}  // namespace uhfsim
