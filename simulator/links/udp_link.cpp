#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/udp.hpp>
#include <boost/asio/post.hpp>
#include <map>

#include "simulator/links/datagram.hpp"
#include "simulator/links/host_finder.hpp"
#include "simulator/links/link.hpp"
#include "simulator/links/sockets.hpp"

namespace uhfsim {
namespace {

using boost::asio::ip::udp;
using boost::system::error_code;

// Earlier senders are remembered only while a late reply is on its way to them, or while a reader
// picks them for its records.
constexpr std::size_t most_senders = 1024;

class Sender final : public Peer {
public:
    Sender(udp::socket& socket, udp::endpoint endpoint)
        : socket_(socket), endpoint_(std::move(endpoint)) {}

    void write(ByteView bytes) override { send_datagram(socket_, {bytes, endpoint_, asked}); }

    void hang_up() override {
        is_hung_up = true;
        if (on_hang_up) {
            on_hang_up();
        }
    }

    std::optional<std::uint16_t> udp_port() const override { return endpoint_.port(); }

    ClientId id = 0;
    boost::asio::ip::address asked;
    bool is_hung_up = false;
    std::function<void()> on_hang_up;

private:
    udp::socket& socket_;
    udp::endpoint endpoint_;
};

// A UDP socket, and those who send to it.
class UdpLink : public Link {
public:
    explicit UdpLink(Driver& driver)
        : driver_(driver), switchboard_(driver.world().switchboard()), socket_(driver.io()) {}

    BusId bus() const override { return bus_; }

    bool pump() override {
        bool had_input = false;
        driver_.step([&] {
            ByteView input = leftover_.empty() ? receive() : leftover_;
            had_input = !input.empty();
            if (!had_input) {
                return;
            }
            driver_.world().receive(last_->id, input);
            leftover_ = copy_of(input);
            if (leftover_.empty()) {
                switchboard_.drop_partial(last_->id, "its datagram ended");
            }
        });
        return had_input;
    }

    void close() override {
        driver_.step([&] { forget_if([](const Sender&) { return true; }); });
        leftover_.clear();
    }

protected:
    void add_bus(std::string_view type, std::string address, std::vector<ReaderIndex> readers) {
        bus_ = switchboard_.add_bus({.type = type,
                                     .address = std::move(address),
                                     .readers = std::move(readers),
                                     .is_datagram = true,
                                     .shows_hosts = type == "udp"});
    }

    udp::socket& socket() { return socket_; }

    void take_socket(udp::socket socket) {
        socket_ = std::move(socket);
        socket_.non_blocking(true);
        keep_from_children(socket_.native_handle());
        await_datagram();
    }

    // `peer` gets the records without having asked, also after a disconnect.
    void send_always_to(const udp::endpoint& peer) {
        driver_.step([&] { turn_to(peer); });
        last_->on_hang_up = [this, peer] {
            boost::asio::post(driver_.io(), [this, peer] { send_always_to(peer); });
        };
    }

private:
    void await_datagram() {
        if (!socket_.is_open()) {
            return;
        }
        const auto proceed = [this](error_code cancelled = {}) {
            if (!cancelled) {
                pump();
                await_datagram();
            }
        };
        if (leftover_.empty()) {
            socket_.async_wait(udp::socket::wait_read, proceed);
        } else {
            boost::asio::post(driver_.io(), proceed);
        }
    }

    ByteView receive() {
        const auto datagram = receive_datagram(socket_, driver_.input_buffer());
        if (!datagram) {
            return {};
        }
        turn_to(datagram->sender);
        last_->asked = datagram->asked;
        return datagram->bytes;
    }

    bool is_still_served(const Sender& sender) const {
        return switchboard_.has_waiting_output(sender.id) ||
               (!sender.is_hung_up &&
                driver_.world().sends_records_to(bus_, sender.udp_port().value_or(0)));
    }

    // Makes `from` the last sender, which is the one that gets automatic records.
    void turn_to(const udp::endpoint& from) {
        const auto known = senders_.find(from);
        if (known != senders_.end() && &known->second == last_ && !last_->is_hung_up) {
            return;
        }
        if (last_ != nullptr) {
            switchboard_.set_gets_records(last_->id, false);
        }
        const bool is_full = senders_.size() >= most_senders;
        forget_if([&](const Sender& sender) { return is_full || !is_still_served(sender); });
        const auto [entry, is_new] = senders_.try_emplace(from, socket_, from);
        last_ = &entry->second;
        if (is_new) {
            last_->id = switchboard_.connect(bus_, *last_);
        }
        switchboard_.set_gets_records(last_->id, true);
    }

    template <typename Predicate>
    void forget_if(Predicate is_done) {
        last_ = nullptr;
        std::erase_if(senders_, [&](const auto& entry) {
            if (!is_done(entry.second)) {
                return false;
            }
            switchboard_.leave(entry.second.id);
            return true;
        });
    }

    Driver& driver_;
    Switchboard& switchboard_;
    udp::socket socket_;
    BusId bus_ = 0;
    std::map<udp::endpoint, Sender> senders_;
    Sender* last_ = nullptr;
    Bytes leftover_;  // Of the last sender's datagram.
};

class UdpPort final : public UdpLink {
public:
    UdpPort(Driver& driver, Endpoint endpoint, std::vector<ReaderIndex> readers)
        : UdpLink(driver), endpoint_(std::move(endpoint)) {
        UdpPort::set_present(true);
        add_bus("udp", endpoint_.text(), std::move(readers));
    }

    void set_present(bool is_present) override {
        try {
            if (!is_present) {
                socket().close();
            } else if (!socket().is_open()) {
                take_port();
            }
        } catch (const boost::system::system_error& error) {
            throw std::runtime_error(
                concat("cannot listen on UDP ", endpoint_.text(), ": ", error.code().message()));
        }
    }

private:
    void take_port() {
        const auto address = boost::asio::ip::make_address(endpoint_.host);
        check_port_is_free(socket().get_executor(), Transport::udp, address, endpoint_.port);
        take_socket(udp::socket(socket().get_executor(), udp::endpoint(address, endpoint_.port)));
        endpoint_.port = socket().local_endpoint().port();
        if (address.is_unspecified()) {
            note_asked_addresses(socket());
        }
    }

    Endpoint endpoint_;
};

// Its socket is connected, so only the host is heard.
class UdpDialer final : public UdpLink {
public:
    UdpDialer(Driver& driver, const Destination& destination, std::vector<ReaderIndex> readers)
        : UdpLink(driver) {
        add_bus("connect", destination.text(), std::move(readers));
        finder_.emplace(driver, bus(), destination.endpoint,
                        [this](const auto& found) { dial({found.address(), found.port()}); });
        finder_->search_now();
    }

    // It has no name of its own, and the world lets nothing through meanwhile.
    void set_present(bool /*is_present*/) override {}

private:
    void dial(const udp::endpoint& host) {
        udp::socket fresh(socket().get_executor());
        error_code error;
        fresh.connect(host, error);
        if (error) {
            finder_->fail(error.message());
            return;
        }
        finder_->succeed();
        take_socket(std::move(fresh));
        send_always_to(host);
    }

    std::optional<HostFinder> finder_;
};

}  // namespace

std::unique_ptr<Link> dial_udp(Driver& driver, const Destination& destination,
                               std::vector<ReaderIndex> readers) {
    return std::make_unique<UdpDialer>(driver, destination, std::move(readers));
}

std::unique_ptr<Link> open_udp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers) {
    return std::make_unique<UdpPort>(driver, endpoint, std::move(readers));
}

}  // namespace uhfsim
