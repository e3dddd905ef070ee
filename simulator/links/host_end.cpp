#include "simulator/links/host_end.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ip/udp.hpp>

#include "simulator/links/link.hpp"
#include "simulator/links/serial_port.hpp"

namespace uhfsim {
namespace {

using HostClock = std::chrono::steady_clock;

// After the last reply: for the records that follow it, or other readers on the bus.
constexpr auto afterglow = std::chrono::milliseconds(100);

// Writes and reads at once, as a long request may be answered before it is all sent.
class Conversation {
public:
    using Done = std::function<void(boost::system::error_code, std::size_t)>;

    struct Calls {
        std::function<void(boost::asio::const_buffer, Done)> write_some;
        std::function<void(boost::asio::mutable_buffer, Done)> read_some;
    };

    Conversation(const Errand& errand, Calls calls) : errand_(errand), calls_(std::move(calls)) {}

    Bytes hold(boost::asio::io_context& io) {
        send(errand_.request);
        receive();
        while (HostClock::now() < deadline_ && io.run_one_until(deadline_) > 0) {
        }
        return received_;
    }

private:
    void send(ByteView rest) {
        calls_.write_some({rest.data(), rest.size()}, [this, rest](auto error, std::size_t size) {
            if (error) {
                throw std::runtime_error(concat("cannot send: ", error.message()));
            }
            if (size < rest.size()) {
                send(rest.subspan(size));
            }
        });
    }

    void receive() {
        calls_.read_some(boost::asio::buffer(block_), [this](auto error, std::size_t size) {
            received_.insert(received_.end(), block_.data(), block_.data() + size);
            if (error) {
                deadline_ = {};
                return;
            }
            if (errand_.is_answered(received_)) {
                deadline_ = std::min(deadline_, HostClock::now() + afterglow);
            }
            receive();
        });
    }

    const Errand& errand_;
    Calls calls_;
    HostClock::time_point deadline_ = HostClock::now() + errand_.wait;
    Bytes block_ = Bytes(UINT16_MAX);
    Bytes received_;
};

[[noreturn]] void fail_to_open(std::string_view target, const boost::system::system_error& error) {
    throw std::runtime_error(concat("cannot open ", target, ": ", error.code().message()));
}

template <typename Socket>
Bytes exchange_over(const Endpoint& given, const Errand& errand) {
    // It outlives the socket, which may still be reading into it.
    std::optional<Conversation> conversation;
    boost::asio::io_context io;
    const Endpoint endpoint = resolve(io, given);
    Socket socket(io);
    socket.connect({boost::asio::ip::make_address(endpoint.host), endpoint.port});
    conversation.emplace(
        errand,
        Conversation::Calls{[&](auto bytes, auto done) { socket.async_send(bytes, done); },
                            [&](auto room, auto done) { socket.async_receive(room, done); }});
    return conversation->hold(io);
}

}  // namespace

Bytes exchange_with(const Destination& destination, const Errand& errand) {
    namespace ip = boost::asio::ip;
    try {
        return destination.is_udp ? exchange_over<ip::udp::socket>(destination.endpoint, errand)
                                  : exchange_over<ip::tcp::socket>(destination.endpoint, errand);
    } catch (const boost::system::system_error& error) {
        fail_to_open(destination.text(), error);
    }
}

Bytes exchange_with(const SerialTarget& target, const Errand& errand) {
    try {
        std::optional<Conversation> conversation;
        boost::asio::io_context io;
        const auto port = open_serial_port(io, target.device, target.baud);
        conversation.emplace(
            errand,
            Conversation::Calls{[&](auto bytes, auto done) { port->async_write_some(bytes, done); },
                                [&](auto room, auto done) { port->async_read_some(room, done); }});
        return conversation->hold(io);
    } catch (const boost::system::system_error& error) {
        fail_to_open(target.device, error);
    }
}

}  // namespace uhfsim
