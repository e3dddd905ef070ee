#pragma once

#include <optional>
#include <stdexcept>
#include <string>

// As much of HTTP as the API needs, so that it can be tested and fuzzed with no socket.
namespace uhfsim {

enum class HttpStatus : unsigned short {
    ok = 200,
    bad_request = 400,
    unauthorized = 401,
    forbidden = 403,
    not_found = 404,
    method_not_allowed = 405,
    payload_too_large = 413,
    unsupported_media_type = 415,
    too_many_requests = 429,
    header_too_large = 431,
};

struct HttpRequest {
    std::string method;
    std::string target;
    std::string body;
    std::string content_type;
    std::string authorization;
    std::optional<std::string> host;
    std::optional<std::string> origin;
};

struct HttpResponse {
    std::string body;
    std::string_view content_type = "application/json";
    HttpStatus status = HttpStatus::ok;
    std::string_view allow;  // The methods to use, if it was another.
};

// Becomes a response of `{"error": "..."}`.
class HttpError : public std::runtime_error {
public:
    HttpError(HttpStatus status, const std::string& cause)
        : runtime_error(cause), status_(status) {}

    HttpResponse response() const;

private:
    HttpStatus status_;
};

}  // namespace uhfsim
