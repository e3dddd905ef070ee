#include <iostream>

#include "protocol/stream_scanner.hpp"
#include "simulator/cli/commands/decode.hpp"
#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/logs/learning/learn.hpp"
#include "simulator/logs/replay/replay.hpp"
#include "simulator/scenario/document/json_text.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view replay_usage =
    "Usage: uhfsim replay LOG [SCENARIO] [--json]\n\n"
    "Sends the log's requests, at their times, to the scenario or else to the one that `uhfsim "
    "learn`\n"
    "makes of the log. Shows each reply that differs by more than the radio's chance, and then "
    "exits 3.\n";

constexpr std::array replay_options{
    Option{"json", "", "Print the result as one line of JSON"},
};

std::string summary_of(ByteView bytes, const Difference& difference) {
    const Framing framing = difference.framing;
    const bool is_request = bytes.data() == difference.request.data();
    const StreamHints hints{.dialect = framing.dialect,
                            .has_address = framing.dialect != nullptr
                                               ? std::optional(framing.has_address())
                                               : std::nullopt,
                            .kind = is_request ? MessageKind::request : MessageKind::reply};
    std::string text;
    for (const Explanation& part : explain_stream(bytes, hints)) {
        text += concat(text.empty() ? "" : "; ", part.summary());
    }
    return bytes.empty() ? "no reply" : text;
}

std::string describe(const Difference& difference) {
    std::string text;
    for (const auto& [label, bytes] :
         {std::pair{"request", difference.request}, std::pair{"the log", difference.logged},
          std::pair{"uhfsim ", ByteView(difference.ours)}}) {
        text += concat("  ", label, "  ", summary_of(bytes, difference), "\n");
        text += bytes.empty() ? "" : concat("           ", to_spaced_hex(bytes), "\n");
    }
    return difference.why.empty() ? text : concat(text, "  why      ", difference.why, "\n");
}

std::string as_text(const Log& log, const Replay& result) {
    std::string text;
    for (const Difference& lost : result.unanswered) {
        text += concat(log.place_of(lost.request), ": the request is unanswered\n", describe(lost));
    }
    for (const Difference& difference : result.differences) {
        text += concat(log.place_of(difference.logged), ": the reply is different\n",
                       describe(difference));
    }
    text +=
        concat(count_of(result.exchanges(), "exchange"), ": ", result.same, " the same, ",
               result.radio, " by the radio's chance, ", result.differences.size(), " different");
    const std::size_t lost = result.unanswered.size();
    return text + (lost == 0 ? "\n" : concat("; and ", count_of(lost, "request"), " unanswered\n"));
}

// `place` says which part of each gives its line.
std::string list_as_json(const Log& log, std::span<const Difference> differences,
                         ByteView Difference::* place) {
    std::string entries;
    for (const Difference& difference : differences) {
        const Origin& origin = log.origin_of(difference.*place);
        entries += concat(entries.empty() ? "" : ",", R"({"line":)", origin.line, R"(,"time":)",
                          json_string(origin.stamp));
        for (const auto& [key, bytes] :
             {std::pair{"request", difference.request}, std::pair{"logged", difference.logged},
              std::pair{"ours", ByteView(difference.ours)}}) {
            entries += concat(",\"", key, "\":\"", to_hex(bytes), "\",\"", key,
                              "_decoded\":", json_string(summary_of(bytes, difference)));
        }
        entries +=
            difference.why.empty() ? "}" : concat(R"(,"why":)", json_string(difference.why), "}");
    }
    return concat("[", entries, "]");
}

std::string as_json(const Log& log, const Replay& result) {
    return concat(R"({"exchanges":)", result.exchanges(), R"(,"same":)", result.same,
                  R"(,"radio":)", result.radio, R"(,"different":)", result.differences.size(),
                  R"(,"unanswered":)", result.unanswered.size(), R"(,"differences":)",
                  list_as_json(log, result.differences, &Difference::logged),
                  R"(,"unanswered_requests":)",
                  list_as_json(log, result.unanswered, &Difference::request), "}\n");
}

Description load_to_replay(const std::string& path) {
    Description world = load_scenario_file(path).world;
    for (const std::string& warning : world.remarks.lines(Level::warning)) {
        std::cerr << warning + "\n";
    }
    return world;
}

int replay_log(const Arguments& arguments) {
    const auto& paths = arguments.positional();
    if (paths.empty() || paths.size() > 2) {
        throw UsageError(
            "replay needs a log, and may have a scenario, as in: uhfsim replay site.log site.yaml");
    }
    const Log log = load_log(paths[0]);
    const Traffic traffic = traffic_in(log);
    const Replay result = paths.size() > 1 ? replay(log, traffic, load_to_replay(paths[1]))
                                           : replay_against_learnt(log, traffic, paths[0]);
    if (result.exchanges() == 0) {
        std::cerr << concat(
            paths[0], ": warning: it has no request with a sound reply, so nothing was compared\n");
        tell_of_other_protocol(log, traffic);
    }
    print_result(arguments.has("json") ? as_json(log, result) : as_text(log, result));
    return result.differences.empty() ? exit_status::ok : exit_status::verdict;
}

}  // namespace

Subcommand replay_subcommand() {
    return {.name = "replay",
            .summary = "Compare a log's replies with those of a scenario",
            .usage = replay_usage,
            .options = {replay_options},
            .main = replay_log};
}

}  // namespace uhfsim
