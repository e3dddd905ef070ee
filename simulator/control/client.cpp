#include "simulator/control/client.hpp"

#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http.hpp>

namespace uhfsim {

HttpResponse call_control_api(const Endpoint& server, const HttpRequest& request) {
    namespace http = boost::beast::http;
    using boost::asio::ip::tcp;

    http::request<http::string_body> message;
    message.method_string(request.method);
    message.target(request.target);
    message.set(http::field::host, server.text());
    message.set(http::field::content_type, "application/json");
    if (!request.authorization.empty()) {
        message.set(http::field::authorization, request.authorization);
    }
    message.body() = request.body;
    message.prepare_payload();

    http::response_parser<http::string_body> parser;
    parser.body_limit(UINT64_MAX);
    try {
        boost::asio::io_context io;
        tcp::socket socket(io);
        boost::asio::connect(socket, tcp::resolver(io).resolve(server.host, concat(server.port),
                                                               tcp::resolver::numeric_service));
        http::write(socket, message);
        boost::beast::flat_buffer buffer;
        http::read(socket, buffer, parser);
    } catch (const boost::system::system_error& error) {
        throw std::runtime_error(concat("cannot reach the control API at http://", server.text(),
                                        ": ", error.code().message()));
    }
    return {.body = std::move(parser.get().body()),
            .status = static_cast<HttpStatus>(parser.get().result_int())};
}

}  // namespace uhfsim
