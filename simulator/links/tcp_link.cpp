#include <list>

#include "simulator/links/link.hpp"
#include "simulator/links/listener.hpp"
#include "simulator/links/stream.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_clients = 1024;
// How long a client that has stopped sending is kept for output that is still to come.
constexpr auto linger_time = std::chrono::seconds(30);

class TcpClient final : public Stream {
public:
    TcpClient(Driver& driver, BusId bus, Descriptor socket)
        : Stream(driver, bus, std::move(socket)), linger_(driver.io()) {}

    void start(std::function<void()> on_closed) {
        on_closed_ = std::move(on_closed);
        driver().step([&] { attach(); });
        pump();
    }

    void close() override {
        const auto keep_alive = shared_from_this();
        Stream::close();
        linger_.cancel();
        if (const auto on_closed = std::exchange(on_closed_, nullptr)) {
            on_closed();
        }
    }

    void hang_up() override {
        is_hung_up_ = true;
        // One that only shut down its own half, as `nc` does, still gets its backlog.
        if (!has_ended_ || backlog() == 0) {
            later([this] { close(); });
        }
    }

private:
    ByteView fetch() override {
        const Input input = read_some();
        if (input.has_ended) {
            finish();
        }
        return input.bytes;
    }

    void finish() {
        has_ended_ = true;
        stop_reading();
        if (const auto id = client()) {
            driver().world().switchboard().finish(*id);
        }
        linger_.expires_after(linger_time);
        linger_.async_wait([self = shared_from_this()](boost::system::error_code cancelled) {
            if (!cancelled) {
                self->close();
            }
        });
    }

    void on_drained() override {
        if (is_hung_up_) {
            later([this] { close(); });
        }
    }

    boost::asio::steady_timer linger_;
    std::function<void()> on_closed_;
    bool has_ended_ = false;
    bool is_hung_up_ = false;
};

class TcpLink final : public Link {
public:
    TcpLink(Driver& driver, const Endpoint& endpoint, std::vector<ReaderIndex> readers)
        : driver_(driver),
          listener_(driver.io(), endpoint,
                    {[this](Descriptor socket) { welcome(std::move(socket)); },
                     [this](const std::string& cause) { log("waiting", cause); }}),
          bus_(driver.world().switchboard().add_bus(
              {"tcp", listener_.endpoint().text(), std::move(readers)})) {}

    bool pump() override {
        bool had_input = listener_.accept_one();
        for (const auto& client : clients_) {
            had_input = client->pump() || had_input;
        }
        return had_input;
    }

    void close() override {
        while (!clients_.empty()) {
            clients_.front()->close();
        }
    }

private:
    void welcome(Descriptor socket) {
        if (clients_.size() == most_clients) {
            log("refused",
                concat("a client was turned away, as the limit is ", most_clients, " on one port"));
            return;
        }
        const auto client = clients_.insert(
            clients_.end(), std::make_shared<TcpClient>(driver_, bus_, std::move(socket)));
        (*client)->start([this, client] { clients_.erase(client); });
    }

    void log(std::string_view name, const std::string& why) {
        driver_.step([&] { driver_.world().switchboard().log_link(bus_, name, why); });
    }

    Driver& driver_;
    Listener listener_;
    BusId bus_;
    std::list<std::shared_ptr<TcpClient>> clients_;
};

}  // namespace

std::unique_ptr<Link> open_tcp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers) {
    return std::make_unique<TcpLink>(driver, endpoint, std::move(readers));
}

}  // namespace uhfsim
