#include "simulator/control/http_text.hpp"

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include "protocol/text.hpp"
#include "simulator/scenario/document/suggestion.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

namespace http = boost::beast::http;

constexpr std::size_t largest_body = 4 * limits::mebibyte;
// A browser sends the cookies of everything else on localhost. Beast holds no field of 64 KiB.
constexpr std::uint32_t largest_head_kibibytes = 63;
constexpr unsigned http_1_0 = 10;

// Feeds it until it needs more, or has the header or the whole message.
template <bool IsRequest>
boost::system::error_code feed(http::basic_parser<IsRequest>& parser, std::string& input) {
    boost::system::error_code error;
    const bool had_header = parser.is_header_done();
    std::size_t used = 0;
    while (!error && used < input.size() && !parser.is_done() &&
           parser.is_header_done() == had_header) {
        used += parser.put(boost::asio::const_buffer(&input[used], input.size() - used), error);
    }
    input.erase(0, used);
    return error == http::error::need_more ? boost::system::error_code() : error;
}

void refuse_if(boost::system::error_code error) {
    if (error == http::error::body_limit) {
        throw HttpError(HttpStatus::payload_too_large,
                        concat("the limit on a body is ", largest_body / limits::mebibyte, " MiB"));
    }
    if (error == http::error::header_limit) {
        throw HttpError(HttpStatus::header_too_large,
                        concat("the limit on the headers, cookies and all, is ",
                               largest_head_kibibytes, " KiB"));
    }
    if (error) {
        throw HttpError(HttpStatus::bad_request,
                        concat("this is not a request in HTTP: ", error.message()));
    }
}

std::optional<std::string> header(const http::fields& fields, http::field name) {
    const auto found = fields.find(name);
    return found != fields.end() ? std::optional(std::string(found->value())) : std::nullopt;
}

// "http://HOST/path", as sent to a proxy. Its host counts in place of the header's.
void take_host_from_target(HttpRequest& request) {
    constexpr std::string_view scheme = "http://";
    std::string& target = request.target;
    if (!equal_ignoring_case(target.substr(0, scheme.size()), scheme)) {
        return;
    }
    const std::size_t end = std::min(target.find_first_of("/?", scheme.size()), target.size());
    request.host = target.substr(scheme.size(), end - scheme.size());
    target.replace(0, end, target[end] == '/' ? "" : "/");
}

}  // namespace

struct RequestReader::Parser : http::request_parser<http::string_body> {};

RequestReader::RequestReader() : parser_(std::make_unique<Parser>()) {
    parser_->body_limit(largest_body);
    parser_->header_limit(largest_head_kibibytes * 1024);
}

RequestReader::~RequestReader() = default;

RequestReader::Progress RequestReader::read(std::string& input) {
    if (!parser_->is_header_done()) {
        refuse_if(feed(*parser_, input));
        if (!parser_->is_header_done()) {
            return Progress::need_more;
        }
        // Beast 1.74 checks a stated length only when the body starts in the same read.
        if (parser_->content_length().value_or(0) > largest_body) {
            refuse_if(http::error::body_limit);
        }
        const auto expect = header(parser_->get(), http::field::expect);
        if (equal_ignoring_case(expect.value_or(""), "100-continue") && !form().is_http_1_0) {
            return Progress::wants_go_on;
        }
    }
    refuse_if(feed(*parser_, input));
    return parser_->is_done() ? Progress::done : Progress::need_more;
}

ResponseForm RequestReader::form() const {
    const auto& message = parser_->get();
    return {message.version() == http_1_0, parser_->keep_alive(),
            message.method() == http::verb::head};
}

HttpRequest RequestReader::take() {
    auto& message = parser_->get();
    HttpRequest request{
        .method = form().is_head ? "GET" : std::string(message.method_string()),
        .target = std::string(message.target()),
        .body = std::move(message.body()),
        .content_type = header(message, http::field::content_type).value_or(""),
        .authorization = header(message, http::field::authorization).value_or(""),
        .host = header(message, http::field::host),
        .origin = header(message, http::field::origin),
    };
    take_host_from_target(request);
    return request;
}

std::string format_response(const HttpResponse& response, const ResponseForm& form) {
    const auto status = static_cast<unsigned>(response.status);
    std::string text =
        concat("HTTP/1.1 ", status, " ",
               std::string(http::obsolete_reason(http::int_to_status(status))), "\r\n");
    const auto add = [&](std::string_view name, const TextPart& value) {
        text += concat(name, ": ", value, "\r\n");
    };
    if (form.is_http_1_0 || !form.keeps_alive) {
        add("Connection", form.keeps_alive ? "keep-alive" : "close");
    }
    add("Content-Type", response.content_type);
    add("Content-Length", response.body.size());
    add("Cache-Control", "no-store");
    add("X-Content-Type-Options", "nosniff");
    add("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
    if (response.status == HttpStatus::unauthorized) {
        add("WWW-Authenticate", "Bearer");
    }
    if (!response.allow.empty()) {
        add("Allow", response.allow);
    }
    return concat(text, "\r\n", form.is_head ? std::string_view() : response.body);
}

std::string format_request_head(const HttpRequest& request, std::string_view host) {
    std::string token = request.authorization;
    std::erase_if(token, [](char character) { return character == '\r' || character == '\n'; });
    return concat(request.method, " ", request.target, " HTTP/1.1\r\nHost: ", host,
                  token.empty() ? "" : "\r\nAuthorization: ", token,
                  "\r\nContent-Type: application/json\r\nContent-Length: ", request.body.size(),
                  "\r\nExpect: 100-continue\r\nConnection: close\r\n\r\n");
}

std::optional<HttpResponse> parse_response(std::string text) {
    http::response_parser<http::string_body> parser;
    parser.body_limit(UINT64_MAX);
    const bool has_header = !feed(parser, text) && parser.is_header_done();
    if (!has_header || feed(parser, text) || !parser.is_done()) {
        return std::nullopt;
    }
    return HttpResponse{.body = std::move(parser.get().body()),
                        .status = static_cast<HttpStatus>(parser.get().result_int())};
}

}  // namespace uhfsim
