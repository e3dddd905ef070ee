#pragma once

#include <memory>

#include "simulator/control/http.hpp"

// HTTP messages to and from bytes. Beast's own socket operations would double the cost of building
// this layer, so only its parser is used.
namespace uhfsim {

inline constexpr std::string_view go_on_response = "HTTP/1.1 100 Continue\r\n\r\n";

// What a request asks of the form of its response.
struct ResponseForm {
    bool is_http_1_0 = false;
    bool keeps_alive = false;
    bool is_head = false;
};

// Reads one request.
class RequestReader {
public:
    enum class Progress : unsigned char { need_more, wants_go_on, done };

    RequestReader();
    ~RequestReader();

    // Takes what it can from the front of `input`. Throws HttpError.
    Progress read(std::string& input);

    // Once it is done.
    ResponseForm form() const;
    HttpRequest take();

private:
    struct Parser;
    std::unique_ptr<Parser> parser_;
};

std::string format_response(const HttpResponse& response, const ResponseForm& form);

// It asks for `go_on_response`, and for the connection to be closed. The body is not included.
std::string format_request_head(const HttpRequest& request, std::string_view host);
// `text` is all that came up to the connection's end. Empty if it is not HTTP.
std::optional<HttpResponse> parse_response(std::string text);

}  // namespace uhfsim
