#include "simulator/control/server.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/write.hpp>

#include "simulator/control/api.hpp"
#include "simulator/control/http_text.hpp"
#include "simulator/links/listener.hpp"

namespace uhfsim {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

constexpr std::size_t most_connections = 1024;
constexpr std::size_t block_size = 16384;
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

class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(ControlServer::State& server, tcp::socket socket)
        : server_(server), socket_(std::move(socket)), timer_(server.driver.io()) {}

    void start() {
        if (++server_.connections > most_connections) {
            refuse({HttpStatus::too_many_requests,
                    concat("the limit is ", most_connections, " connections to the control API")});
        } else {
            await_request();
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
    // Makes a handler that keeps the connection alive.
    auto then(void (Connection::*next)(error_code, std::size_t)) {
        return [self = shared_from_this(), next](error_code error, std::size_t size = 0) {
            ((*self).*next)(error, size);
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

    void await_request() {
        reader_.emplace();
        after(idle_time, &Connection::close);
        take_input({}, 0);
    }

    void take_input(error_code error, std::size_t size) {
        if (error) {
            close();
            return;
        }
        input_.append(block_.data(), size);
        try {
            auto progress = reader_->read(input_);
            if (progress == RequestReader::Progress::wants_go_on) {
                socket_.write_some(asio::buffer(go_on_response), error);
                progress = reader_->read(input_);
            }
            if (progress == RequestReader::Progress::done) {
                cancel_alarm();
                handle_after(turns_for_links);
            } else {
                socket_.async_read_some(asio::buffer(block_), then(&Connection::take_input));
            }
        } catch (const HttpError& refusal) {
            refuse(refusal);
        }
    }

    void handle_after(int turns) {
        if (turns > 0) {
            asio::post(socket_.get_executor(),
                       [self = shared_from_this(), turns] { self->handle_after(turns - 1); });
            return;
        }
        form_ = reader_->form();
        const HttpRequest request = reader_->take();
        Driver& driver = server_.driver;
        driver.step([&] {
            std::visit([&](auto&& result) { take(std::forward<decltype(result)>(result)); },
                       handle_request(driver.world(), server_.access, request));
        });
    }

    void take(HttpResponse&& response) { respond(response); }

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
    void notice_leaving(error_code error, std::size_t /*size*/) {
        if (!error && query_ && socket_.available(error) == 0) {
            end_wait();
        }
    }

    void end_wait() {
        error_code ignored;
        socket_.cancel(ignored);
        respond(std::exchange(query_, std::nullopt)->response());
    }

    void refuse(const HttpError& error) {
        form_ = {};
        respond(error.response());
    }

    void respond(const HttpResponse& response) {
        output_ = format_response(response, form_);
        after(idle_time, &Connection::close);
        asio::async_write(socket_, asio::buffer(output_), then(&Connection::finish_response));
    }

    void finish_response(error_code error, std::size_t /*size*/) {
        std::string().swap(output_);
        if (!error && form_.keeps_alive) {
            await_request();
            return;
        }
        // Closing over unread input would reset the connection, and lose the response with it.
        socket_.shutdown(tcp::socket::shutdown_send, error);
        after(parting_time, &Connection::close);
        discard_input(error, 0);
    }

    void discard_input(error_code error, std::size_t /*size*/) {
        if (error) {
            close();
            return;
        }
        socket_.async_read_some(asio::buffer(block_), then(&Connection::discard_input));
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
    std::array<char, block_size> block_{};
    std::string input_;
    std::optional<RequestReader> reader_;
    ResponseForm form_;
    std::string output_;
    std::optional<AdmittedActions> actions_;
    std::optional<JournalQuery> query_;
};

ControlServer::ControlServer(Driver& driver, const Endpoint& endpoint, std::string token)
    : state_(new State{driver, {is_loopback_host(endpoint.host), std::move(token)}}) {
    State& state = *state_;
    const auto welcome = [&state](tcp::socket socket) {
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
