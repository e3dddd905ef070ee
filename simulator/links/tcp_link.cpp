#include "simulator/links/link.hpp"
#include "simulator/links/listener.hpp"
#include "simulator/links/tcp_stream.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

class TcpLink final : public Link {
public:
    TcpLink(Driver& driver, const Endpoint& endpoint, std::vector<ReaderIndex> readers)
        : driver_(driver),
          listener_(driver.io(), endpoint,
                    {[this](boost::asio::ip::tcp::socket socket) { welcome(std::move(socket)); },
                     [this](const std::string& cause) { log("waiting", cause); }}),
          bus_(driver.world().switchboard().add_bus({.type = "tcp",
                                                     .address = listener_.endpoint().text(),
                                                     .readers = std::move(readers),
                                                     .can_be_half_open = true})) {}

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

    BusId bus() const override { return bus_; }
    void set_present(bool is_present) override { listener_.set_listening(is_present); }

private:
    void welcome(boost::asio::ip::tcp::socket socket) {
        const LineOptions& line = driver_.world().switchboard().bus(bus_).line;
        const std::size_t most = line.max_clients.value_or(limits::clients);
        make_room_among(clients_);
        if (is_full(most)) {
            if (line.when_full != WhenFull::replace) {
                log("refused",
                    concat("a client was turned away, as the limit is ", most, " on one port"));
                return;
            }
            log("replaced",
                concat("the oldest client was closed for a new one, as the limit is ", most));
            const auto oldest = std::ranges::find_if(clients_, &TcpStream::is_live);
            (oldest != clients_.end() ? *oldest : clients_.front())->close();
        }
        const auto client = clients_.insert(
            clients_.end(), std::make_shared<TcpStream>(driver_, bus_, std::move(socket)));
        (*client)->start({[this, client] { clients_.erase(client); }});
    }

    bool is_full(std::size_t most) {
        if (clients_.size() < most || clients_.size() == limits::clients) {
            return clients_.size() >= most;
        }
        // A host that closes and at once connects again must not find itself in the way.
        for (const auto& client : clients_) {
            if (client->pump()) {
                client->pump();
            }
        }
        return static_cast<std::size_t>(std::ranges::count_if(clients_, &TcpStream::is_live)) >=
               most;
    }

    void log(std::string_view name, const std::string& why) {
        driver_.step([&] { driver_.world().switchboard().log_link(bus_, name, why); });
    }

    Driver& driver_;
    Listener listener_;
    BusId bus_;
    TcpStreams clients_;
};

}  // namespace

std::unique_ptr<Link> open_tcp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers) {
    return std::make_unique<TcpLink>(driver, endpoint, std::move(readers));
}

}  // namespace uhfsim
