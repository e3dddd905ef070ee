#include "simulator/links/host_finder.hpp"
#include "simulator/links/link.hpp"
#include "simulator/links/tcp_stream.hpp"

namespace uhfsim {
namespace {

using boost::asio::ip::tcp;
using boost::system::error_code;

// The kernel would go on for minutes with a host that drops its packets.
constexpr auto dial_patience = std::chrono::seconds(3);

class TcpDialer final : public Link {
public:
    TcpDialer(Driver& driver, const Destination& destination, std::vector<ReaderIndex> readers)
        : driver_(driver),
          bus_(driver.world().switchboard().add_bus({.type = "connect",
                                                     .address = destination.text(),
                                                     .readers = std::move(readers),
                                                     .can_be_half_open = true})),
          finder_(driver, bus_, destination.endpoint,
                  [this](const tcp::endpoint& address) { dial(address); }),
          socket_(driver.io()),
          patience_(driver.io()) {
        finder_.search_now();
    }

    bool pump() override {
        bool had_input = false;
        for (const auto& stream : streams_) {
            had_input = stream->pump() || had_input;
        }
        return had_input;
    }

    void close() override {
        is_present_ = false;
        while (!streams_.empty()) {
            streams_.front()->close();
        }
    }

    BusId bus() const override { return bus_; }

    void set_present(bool is_present) override {
        if (!std::exchange(is_present_, is_present) && wants_connection()) {
            finder_.search_now();
        }
    }

private:
    bool wants_connection() const {
        return is_present_ && std::ranges::none_of(streams_, &TcpStream::is_live);
    }

    void dial_again() {
        if (wants_connection()) {
            finder_.search_in_a_second();
        }
    }

    void dial(const tcp::endpoint& address) {
        if (!wants_connection()) {
            finder_.succeed();
            return;
        }
        socket_ = tcp::socket(driver_.io());
        socket_.async_connect(
            address, [this, address](error_code error) { finish_dialling(address, error); });
        patience_.expires_after(dial_patience);
        patience_.async_wait([this](error_code cancelled) {
            if (!cancelled) {
                socket_.cancel(cancelled);
            }
        });
    }

    void finish_dialling(const tcp::endpoint& address, error_code error) {
        patience_.cancel();
        if (error == boost::asio::error::operation_aborted) {
            error = boost::asio::error::timed_out;
        } else if (!error && socket_.local_endpoint(error) == address) {
            // On loopback, a socket can be given the very port that it dials.
            error = boost::asio::error::connection_refused;
        }
        tcp::socket socket = std::move(socket_);
        if (error) {
            finder_.fail(error.message());
            return;
        }
        finder_.succeed();
        if (is_present_) {
            socket.set_option(tcp::no_delay(true), error);
            serve(std::move(socket));
        }
    }

    void serve(tcp::socket socket) {
        make_room_among(streams_);
        const auto stream = streams_.insert(
            streams_.end(), std::make_shared<TcpStream>(driver_, bus_, std::move(socket)));
        const auto on_closed = [this, stream] {
            streams_.erase(stream);
            dial_again();
        };
        (*stream)->start({on_closed, [this] { dial_again(); }});
    }

    Driver& driver_;
    BusId bus_;
    HostFinder finder_;
    tcp::socket socket_;
    boost::asio::steady_timer patience_;
    TcpStreams streams_;  // One, and those that were left half-open.
    bool is_present_ = true;
};

}  // namespace

std::unique_ptr<Link> dial_tcp(Driver& driver, const Destination& destination,
                               std::vector<ReaderIndex> readers) {
    return std::make_unique<TcpDialer>(driver, destination, std::move(readers));
}

}  // namespace uhfsim
