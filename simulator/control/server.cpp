#include "simulator/control/server.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http.hpp>

#include "simulator/control/api.hpp"
#include "simulator/links/listener.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using boost::system::error_code;

constexpr std::size_t most_connections = 1024;
constexpr std::size_t largest_body = 4 * limits::mebibyte;
constexpr auto idle_time = std::chrono::seconds(60);
constexpr auto parting_time = std::chrono::seconds(2);
constexpr auto congestion_pause = std::chrono::milliseconds(1);

// A test that connects, sends bytes and then calls the API expects those to be seen in that order.
// Each turn of the event loop lets the links go one step further with what already waits.
constexpr int turns_for_links = 3;

}  // namespace

class Connection;

struct ControlServer::State {
    Driver& driver;
    Access access;
    std::optional<Listener> listener;
    std::size_t connections = 0;
    std::vector<std::shared_ptr<Connection>> waiting;  // For an event.
};

namespace {

std::optional<std::string> header(const http::request<http::string_body>& request,
                                  http::field name) {
    const auto found = request.find(name);
    if (found == request.end()) {
        return std::nullopt;
    }
    return std::string(found->value());
}

}  // namespace

class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(ControlServer::State& server, tcp::socket socket)
        : server_(server), socket_(std::move(socket)), timer_(server.driver.io()) {}

    void start() {
        if (++server_.connections > most_connections) {
            refuse(HttpStatus::too_many_requests,
                   concat("the limit is ", most_connections, " connections to the control API"));
        } else {
            read_header();
        }
    }

    // True if it has stopped waiting.
    bool look_for_events() {
        if (query_ && query_->has_match()) {
            end_wait();
        }
        return !query_;
    }

private:
    // Makes a handler that keeps the connection alive, and ignores how many bytes were moved.
    auto then(void (Connection::*next)(error_code)) {
        return [self = shared_from_this(), next](error_code error, auto&&...) {
            ((*self).*next)(error);
        };
    }

    // Runs `work` after `time`, in place of whatever was to run.
    void after(Micros time, void (Connection::*work)()) {
        const std::uint64_t alarm = ++alarm_;
        timer_.expires_after(time);
        timer_.async_wait([self = shared_from_this(), work, alarm](error_code) {
            if (self->alarm_ == alarm) {
                ((*self).*work)();
            }
        });
    }

    void cancel_alarm() {
        ++alarm_;
        timer_.cancel();
    }

    void read_header() {
        parser_.emplace();
        parser_->body_limit(largest_body);
        after(idle_time, &Connection::close);
        http::async_read_header(socket_, buffer_, *parser_, then(&Connection::read_body));
    }

    void read_body(error_code error) {
        if (error) {
            take_request(error);
            return;
        }
        // Beast 1.74 checks a stated length only when the body starts in the same read.
        if (parser_->content_length().value_or(0) > largest_body) {
            take_request(http::error::body_limit);
            return;
        }
        if (header(parser_->get(), http::field::expect) == "100-continue") {
            constexpr std::string_view go_on = "HTTP/1.1 100 Continue\r\n\r\n";
            socket_.write_some(asio::buffer(go_on), error);
        }
        http::async_read(socket_, buffer_, *parser_, then(&Connection::take_request));
    }

    void take_request(error_code error) {
        const bool is_malformed =
            error.category() == make_error_code(http::error::bad_method).category() &&
            error != http::error::end_of_stream;
        if (error == http::error::body_limit) {
            refuse(HttpStatus::payload_too_large,
                   concat("the limit on a body is ", largest_body / limits::mebibyte, " MiB"));
        } else if (is_malformed) {
            refuse(HttpStatus::bad_request,
                   concat("this is not a request in HTTP: ", error.message()));
        } else if (error) {
            close();
        } else {
            cancel_alarm();
            handle_after(turns_for_links);
        }
    }

    void handle_after(int turns) {
        if (turns > 0) {
            asio::post(socket_.get_executor(),
                       [self = shared_from_this(), turns] { self->handle_after(turns - 1); });
            return;
        }
        http::request<http::string_body> message = parser_->release();
        keeps_alive_ = message.keep_alive();
        is_head_ = message.method() == http::verb::head;
        const HttpRequest request{
            .method = is_head_ ? "GET" : std::string(message.method_string()),
            .target = std::string(message.target()),
            .body = std::move(message.body()),
            .content_type = header(message, http::field::content_type).value_or(""),
            .authorization = header(message, http::field::authorization).value_or(""),
            .host = header(message, http::field::host),
            .origin = header(message, http::field::origin),
        };
        Driver& driver = server_.driver;
        driver.step([&] {
            std::visit([&](auto&& result) { take(std::forward<decltype(result)>(result)); },
                       handle_request(driver.world(), server_.access, request));
        });
    }

    void take(HttpResponse&& response) { respond(std::move(response)); }

    void take(AdmittedActions&& actions) {
        actions_.emplace(std::move(actions));
        after({}, &Connection::proceed);
    }

    void take(JournalQuery&& query) {
        if (query.patience() == Micros::zero() || query.has_match()) {
            respond(query.response());
            return;
        }
        query_ = query;
        std::erase(server_.waiting, shared_from_this());  // From a wait that timed out.
        server_.waiting.push_back(shared_from_this());
        after(query.patience(), &Connection::end_wait);
        socket_.async_wait(tcp::socket::wait_read, then(&Connection::notice_leaving));
    }

    void proceed() {
        Driver& driver = server_.driver;
        if (driver.is_congested() && actions_->run.is_advancing()) {
            after(congestion_pause, &Connection::proceed);
            return;
        }
        bool is_done = false;
        driver.step([&] { is_done = actions_->run.proceed(); });
        if (is_done) {
            respond(actions_done(driver.world(), *actions_));
            actions_.reset();
        } else {
            asio::post(driver.io(), [self = shared_from_this()] { self->proceed(); });
        }
    }

    // Readable with nothing to read: the client has given up.
    void notice_leaving(error_code error) {
        if (!error && query_ && socket_.available(error) == 0) {
            end_wait();
        }
    }

    void end_wait() {
        error_code ignored;
        socket_.cancel(ignored);
        respond(std::exchange(query_, std::nullopt)->response());
    }

    void refuse(HttpStatus status, const std::string& cause) {
        keeps_alive_ = false;
        respond(HttpError(status, cause).response());
    }

    void respond(HttpResponse response) {
        response_ = {};
        response_.result(static_cast<unsigned>(response.status));
        response_.keep_alive(keeps_alive_);
        response_.set(http::field::content_type, std::string(response.content_type));
        response_.set(http::field::cache_control, "no-store");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.set("Content-Security-Policy",
                      "default-src 'self'; img-src data:; frame-ancestors 'none'");
        if (response.status == HttpStatus::unauthorized) {
            response_.set(http::field::www_authenticate, "Bearer");
        }
        response_.content_length(response.body.size());
        response_.body() = is_head_ ? "" : std::move(response.body);
        after(idle_time, &Connection::close);
        http::async_write(socket_, response_, then(&Connection::finish_response));
    }

    void finish_response(error_code error) {
        response_ = {};
        if (!error && keeps_alive_) {
            read_header();
            return;
        }
        // Closing over unread input would reset the connection, and lose the response with it.
        socket_.shutdown(tcp::socket::shutdown_send, error);
        after(parting_time, &Connection::close);
        discard_input(error);
    }

    void discard_input(error_code error) {
        constexpr std::size_t block_size = 4096;
        if (error) {
            close();
            return;
        }
        buffer_.clear();
        socket_.async_read_some(buffer_.prepare(block_size), then(&Connection::discard_input));
    }

    void close() {
        cancel_alarm();
        if (socket_.is_open()) {
            --server_.connections;
            error_code ignored;
            socket_.close(ignored);
        }
    }

    ControlServer::State& server_;
    tcp::socket socket_;
    asio::steady_timer timer_;
    std::uint64_t alarm_ = 0;
    boost::beast::flat_buffer buffer_;
    std::optional<http::request_parser<http::string_body>> parser_;
    http::response<http::string_body> response_;
    bool keeps_alive_ = false;
    bool is_head_ = false;
    std::optional<AdmittedActions> actions_;
    std::optional<JournalQuery> query_;
};

ControlServer::ControlServer(Driver& driver, const Endpoint& endpoint, std::string token)
    : state_(new State{driver, {is_loopback_host(endpoint.host), std::move(token)}}) {
    const tcp protocol = asio::ip::make_address(endpoint.host).is_v4() ? tcp::v4() : tcp::v6();
    State& state = *state_;
    const auto welcome = [&state, protocol](Descriptor client) {
        tcp::socket socket(state.driver.io(), protocol, client.release());
        std::make_shared<Connection>(state, std::move(socket))->start();
    };
    // A caller that has to wait for a descriptor is served late, and needs no other word of it.
    state.listener.emplace(driver.io(), endpoint,
                           Listener::Handlers{welcome, [](const std::string&) {}});
    driver.after_each_step([&state] {
        std::erase_if(state.waiting, [](const auto& waiter) { return waiter->look_for_events(); });
    });
}

ControlServer::~ControlServer() = default;

std::string ControlServer::url() const {
    return "http://" + state_->listener->endpoint().text();
}

}  // namespace uhfsim
