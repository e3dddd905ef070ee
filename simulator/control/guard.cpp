#include "simulator/control/guard.hpp"

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/suggestion.hpp"

namespace uhfsim {
namespace {

constexpr Byte loopback_network = 127;

bool names_loopback(const std::string& host_header) {
    const bool has_port = host_header.find(':', host_header.rfind(']') + 1) != std::string::npos;
    const auto endpoint = parse_endpoint(has_port ? host_header : host_header + ":80");
    return endpoint && is_loopback_host(endpoint->host);
}

// Takes as long wherever the first difference is.
bool is_same_secret(std::string_view given, std::string_view secret) {
    std::size_t difference = given.size() ^ secret.size();
    for (std::size_t index = 0; index < given.size(); ++index) {
        difference |= static_cast<Byte>(given[index] ^ secret[index % secret.size()]);
    }
    return difference == 0;
}

}  // namespace

bool is_loopback_host(std::string_view host) {
    const auto ipv4 = parse_ipv4(host);
    return ipv4 ? ipv4->front() == loopback_network
                : host == "::1" || equal_ignoring_case(host, "localhost");
}

void check_site(const HttpRequest& request, const Access& access) {
    if (access.is_loopback && request.host && !names_loopback(*request.host)) {
        throw HttpError(HttpStatus::forbidden, concat("the Host ", quote(*request.host),
                                                      " is foreign; use 127.0.0.1 or localhost"));
    }
    if (request.origin &&
        !equal_ignoring_case(*request.origin, "http://" + request.host.value_or(""))) {
        throw HttpError(HttpStatus::forbidden,
                        concat("the Origin ", quote(*request.origin),
                               " is foreign; only uhfsim's own page may call this"));
    }
}

void check_token(const HttpRequest& request, const Access& access) {
    constexpr std::string_view scheme = "Bearer ";
    const std::string_view given = request.authorization;
    if (!access.token.empty() && (!equal_ignoring_case(given.substr(0, scheme.size()), scheme) ||
                                  !is_same_secret(given.substr(scheme.size()), access.token))) {
        throw HttpError(
            HttpStatus::unauthorized,
            "this needs the header \"Authorization: Bearer TOKEN\", with the right token");
    }
}

void check_is_json(const HttpRequest& request) {
    const std::string_view type = request.content_type;
    if (!equal_ignoring_case(type.substr(0, type.find_first_of("; ")), "application/json")) {
        throw HttpError(HttpStatus::unsupported_media_type,
                        "a POST needs the header \"Content-Type: application/json\"");
    }
}

}  // namespace uhfsim
