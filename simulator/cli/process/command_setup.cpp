#include "simulator/cli/process/command_setup.hpp"

#include "simulator/cli/system.hpp"
#include "simulator/links/ptys.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {
namespace {

void replace_placeholder(std::string& word, std::string_view placeholder,
                         const std::optional<std::string>& value) {
    std::size_t at = 0;
    while ((at = word.find(placeholder, at)) != std::string::npos) {
        if (!value) {
            throw UsageError(concat("the command has ", placeholder,
                                    ", but the first reader has no link of that kind"));
        }
        word.replace(at, placeholder.size(), *value);
        at += value->size();
    }
}

// An IPv6 address needs its brackets in a URL or before a port, and must not have them alone.
void bracket_host(std::string& word) {
    constexpr std::string_view host = "{host}";
    for (auto at = word.find(host); at != std::string::npos;
         at = word.find(host, at + host.size())) {
        const std::string_view before = std::string_view(word).substr(0, at);
        if (!before.ends_with('[') && (before.ends_with("//") || word[at + host.size()] == ':')) {
            word.replace(at, host.size(), concat("[", host, "]"));
        }
    }
}

// Programs differ in which spelling they read first, so both get the whole list.
void bypass_proxy(Environment& environment, std::string_view url) {
    const auto is_set = [](const char* name) { return !variable(name).empty(); };
    if (std::ranges::none_of(std::array{"http_proxy", "HTTP_PROXY", "all_proxy", "ALL_PROXY"},
                             is_set)) {
        return;
    }
    const std::string host =
        parse_endpoint(url.substr(url.rfind('/') + 1)).value_or(Endpoint()).host;
    for (const auto& [name, other] :
         {std::pair{"no_proxy", "NO_PROXY"}, std::pair{"NO_PROXY", "no_proxy"}}) {
        const std::string hosts = variable(is_set(name) ? name : other);
        environment[name] = hosts == "*" ? hosts : concat(hosts, hosts.empty() ? "" : ",", host);
    }
}

}  // namespace

void fill_placeholders(std::vector<std::string>& command, const Session& session) {
    const auto tcp = session.address_of(0, "tcp");
    const auto socket = parse_endpoint(tcp ? *tcp : session.address_of(0, "udp").value_or(""));
    for (std::string& word : command) {
        if (socket && socket->host.find(':') != std::string::npos) {
            bracket_host(word);
        }
        replace_placeholder(word, "{host}", socket ? std::optional(socket->host) : std::nullopt);
        replace_placeholder(word, "{port}",
                            socket ? std::optional(concat(socket->port)) : std::nullopt);
        if (!why_no_ptys().empty() && word.find("{pty}") != std::string::npos) {
            throw UsageError(concat("the command has {pty}, but ", why_no_ptys()));
        }
        replace_placeholder(word, "{pty}", session.address_of(0, "pty"));
    }
}

Environment environment_for(const Session& session, const SessionOptions& options,
                            const std::string& ready_line) {
    Environment environment{
        {"UHFSIM_PTY", session.address_of(0, "pty")},
        {"UHFSIM_TCP", session.address_of(0, "tcp")},
        {"UHFSIM_UDP", session.address_of(0, "udp")},
        {"UHFSIM_CONTROL", session.control_url()},
        {"UHFSIM_TOKEN", options.token.empty() ? std::nullopt : std::optional(options.token)},
        {"UHFSIM_READY", std::nullopt},
    };
    if (ready_line.size() <= longest_variable()) {
        environment["UHFSIM_READY"] = ready_line;
    }
    if (const auto url = session.control_url()) {
        bypass_proxy(environment, *url);
    }
    return environment;
}

}  // namespace uhfsim
