#include <iostream>
#include <set>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/cli/system.hpp"
#include "simulator/control/client.hpp"
#include "simulator/control/query.hpp"
#include "simulator/scenario/document/json_text.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view ctl_usage =
    "Usage: uhfsim ctl VIEW [KEY=VALUE...]       state, status, journal, verdict, wiegand, places, "
    "reads, tag, memory, eeprom\n"
    "       uhfsim ctl ACTION [KEY=VALUE... | VALUE]\n"
    "       uhfsim ctl ACTIONS                   one action or a list, as YAML or JSON; - reads "
    "them\n\n"
    "Examples:\n"
    "  uhfsim ctl move tag=pallet to=door/2\n"
    "  uhfsim ctl advance 250ms\n"
    "  uhfsim ctl add_fault command=82 times=2 drop=reply\n"
    "  uhfsim ctl journal kind=request wait=2s\n"
    "  uhfsim ctl '[{trigger: {level: high}}, {advance: 1s}]'\n";

constexpr std::array ctl_options{
    Option{"control", "URL", "The control API (default: $UHFSIM_CONTROL)"},
    Option{"token", "TOKEN", "Its bearer token (default: $UHFSIM_TOKEN)"},
};

constexpr auto views = keys("state", "status", "journal", "wiegand", "places", "tag", "memory",
                            "eeprom", "verdict", "reads");

bool is_structure(std::string_view text) {
    return text.starts_with('{') || text.starts_with('[');
}

std::string json_of(const std::string& text) {
    return is_structure(text)
               ? json_of_node(parse_yaml(text, "argument").root(), Scalars::as_strings)
               : json_string(text);
}

std::pair<std::string, std::string> split_pair(const std::string& word) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos) {
        throw UsageError(concat("wanted KEY=VALUE, but found ", quote(word)));
    }
    return {word.substr(0, equals), word.substr(equals + 1)};
}

std::string action_argument(std::span<const std::string> words) {
    if (words.empty()) {
        return "true";
    }
    if (words.size() == 1 && (is_structure(words[0]) || words[0].find('=') == std::string::npos)) {
        return json_of(words[0]);
    }
    std::set<std::string> given;
    std::string entries;
    for (const std::string& word : words) {
        const auto [key, value] = split_pair(word);
        if (!given.insert(key).second) {
            throw UsageError(concat(key, " is given twice"));
        }
        entries += concat(entries.empty() ? "" : ",", json_string(key), ":", json_of(value));
    }
    return concat("{", entries, "}");
}

HttpRequest post(const std::string& actions) {
    return {"POST", "/v1/actions", actions};
}

HttpRequest request_for(std::span<const std::string> words) {
    const std::string& first = words.front();
    const auto rest = words.subspan(1);
    if (std::ranges::find(views, first) != views.end()) {
        std::string target = concat("/v1/", first, first == "wiegand" ? ".vcd?" : "?");
        for (const std::string& word : rest) {
            const auto [key, value] = split_pair(word);
            target += concat(percent_encode(key), "=", percent_encode(value), "&");
        }
        return {"GET", target};
    }
    if (std::ranges::find(action_names, first) != action_names.end()) {
        return post(concat("{", json_string(first), ":", action_argument(rest), "}"));
    }
    if (rest.empty() && (first == "-" || first.find_first_of(":[") != std::string::npos)) {
        const Document actions = first == "-" ? parse_yaml(read_standard_input(), "stdin")
                                              : parse_yaml(first, "argument");
        return post(json_of_node(actions.root(), Scalars::as_strings));
    }
    constexpr auto names = join_keys(views, action_names);
    throw UsageError(concat("ctl has no ", quote(first), did_you_mean(first, names), "; wanted ",
                            list_names(names)));
}

// The value or values of one key of a response.
std::vector<std::string> texts_under(std::string_view key, const HttpResponse& response) {
    std::vector<std::string> texts;
    try {
        const Document body = parse_json(response.body, "response");
        for (const auto& [name, values] : Value(body).entries()) {
            if (name.text() != key) {
                continue;
            }
            for (const Value& value : values.one_or_many()) {
                texts.push_back(value.text());
            }
        }
    } catch (const InputError&) {
        return {};  // Some other program has answered.
    }
    return texts;
}

Endpoint server_at(std::string_view url) {
    constexpr std::string_view scheme = "http://";
    std::string_view address = url.substr(url.starts_with(scheme) ? scheme.size() : 0);
    address.remove_suffix(address.ends_with('/') ? 1 : 0);
    const auto endpoint = parse_endpoint(address);
    if (!endpoint) {
        throw UsageError(
            concat("wanted a URL such as http://127.0.0.1:40001, but found ", quote(url)));
    }
    return *endpoint;
}

int report_success(const HttpRequest& request, const HttpResponse& response,
                   const Arguments& arguments) {
    if (request.method == "GET") {
        print_result(response.body);
        const bool has_failed = request.target.starts_with("/v1/verdict") &&
                                texts_under("passed", response) != std::vector<std::string>{"true"};
        return has_failed ? exit_status::verdict : exit_status::ok;
    }
    // `run` prints them itself, on the same standard error.
    if (arguments.has("control") || variable("UHFSIM_READY").empty()) {
        for (const std::string_view key : {"warnings", "notes"}) {
            for (const std::string& remark : texts_under(key, response)) {
                std::cerr << remark + "\n";
            }
        }
    }
    return exit_status::ok;
}

int ctl(const Arguments& arguments) {
    if (arguments.positional().empty()) {
        throw UsageError("ctl needs a view or an action; `uhfsim ctl --help` has examples");
    }
    HttpRequest request = request_for(arguments.positional());
    const auto url = arguments.text_or_variable("control", "UHFSIM_CONTROL");
    if (!url) {
        throw UsageError(
            "ctl needs --control URL or UHFSIM_CONTROL; `uhfsim serve` prints the URL");
    }
    if (const auto token = arguments.text_or_variable("token", "UHFSIM_TOKEN")) {
        request.authorization = "Bearer " + *token;
    }

    const HttpResponse response = call_control_api(server_at(*url), request);
    if (response.status == HttpStatus::ok) {
        return report_success(request, response, arguments);
    }
    const std::vector<std::string> errors = texts_under("error", response);
    const std::string cause =
        errors.empty() ? concat(*url, " is not uhfsim's control API") : errors.front();
    std::cerr << "uhfsim: " << cause << '\n';
    return response.status == HttpStatus::bad_request ? exit_status::bad_input
                                                      : exit_status::failure;
}

}  // namespace

Subcommand ctl_subcommand() {
    return {.name = "ctl",
            .summary = "Move tags, advance time and read the journal of a running uhfsim",
            .usage = ctl_usage,
            .options = {ctl_options},
            .main = ctl};
}

}  // namespace uhfsim
