#include "simulator/control/client.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>

#include "simulator/control/http_text.hpp"
#include "simulator/links/link.hpp"

namespace uhfsim {
namespace {

// For the first sign of life only. An `advance` or a `wait` may then take any time.
constexpr std::chrono::seconds greeting_patience{5};

class ApiCall {
public:
    explicit ApiCall(const Endpoint& server) {
        const Endpoint endpoint = resolve(io_, server);
        socket_.connect({boost::asio::ip::make_address(endpoint.host), endpoint.port});
    }

    void send(std::string_view text) {
        while (!text.empty()) {
            text.remove_prefix(socket_.write_some(boost::asio::buffer(text)));
        }
    }

    // False at the connection's end, or once `patience` has run out.
    bool receive(std::string& text, std::optional<std::chrono::seconds> patience) {
        std::size_t size = 0;
        socket_.async_read_some(boost::asio::buffer(block_),
                                [&](boost::system::error_code, std::size_t got) { size = got; });
        io_.restart();
        if (patience) {
            io_.run_for(*patience);
            socket_.cancel();
            io_.restart();
        }
        io_.run();
        text.append(block_.data(), size);
        return size > 0;
    }

private:
    boost::asio::io_context io_;
    boost::asio::ip::tcp::socket socket_{io_};
    std::array<char, UINT16_MAX> block_{};
};

std::optional<HttpResponse> call_server(const Endpoint& server, const HttpRequest& request) {
    constexpr std::string_view start = "HTTP/";
    ApiCall call(server);
    call.send(format_request_head(request, server.text()));
    std::string text;
    std::optional patience = greeting_patience;
    while (call.receive(text, patience) && text.starts_with(start.substr(0, text.size()))) {
        if (patience && text.starts_with(go_on_response)) {
            text.erase(0, go_on_response.size());
            patience.reset();
            call.send(request.body);
        }
    }
    return parse_response(std::move(text));
}

}  // namespace

HttpResponse call_control_api(const Endpoint& server, const HttpRequest& request) {
    const std::string failure =
        concat("cannot reach the control API at http://", server.text(), ": ");
    try {
        if (auto response = call_server(server, request)) {
            return std::move(*response);
        }
    } catch (const boost::system::system_error& error) {
        throw std::runtime_error(failure + error.code().message());
    }
    throw std::runtime_error(failure +
                             "no answer in HTTP came. If this is a reader's port, take the control "
                             "API's URL, which `uhfsim serve` prints");
}

}  // namespace uhfsim
