#include "simulator/links/listener.hpp"

#include <boost/asio/io_context.hpp>
#include <utility>

#include "simulator/links/link.hpp"
#include "simulator/links/sockets.hpp"

namespace uhfsim {
namespace {

using boost::asio::ip::tcp;
using boost::system::error_code;

constexpr auto rest_time = std::chrono::milliseconds(50);
constexpr int accepts_per_turn = 64;

}  // namespace

Endpoint resolve(boost::asio::io_context& io, const Endpoint& endpoint) {
    error_code error;
    const auto numeric = boost::asio::ip::make_address(endpoint.host, error);
    if (!error) {
        return {numeric.to_string(), endpoint.port};
    }
    const auto results =
        tcp::resolver(io).resolve(endpoint.host, "0", tcp::resolver::flags(), error);
    if (error || results.empty()) {
        throw std::runtime_error(
            concat("cannot find the host \"", endpoint.host, "\": ", error.message()));
    }
    // Most clients try "localhost" as 127.0.0.1 only.
    const auto ipv4 = std::find_if(results.begin(), results.end(), [](const auto& result) {
        return result.endpoint().address().is_v4();
    });
    const auto chosen = ipv4 != results.end() ? ipv4 : results.begin();
    return {chosen->endpoint().address().to_string(), endpoint.port};
}

Listener::Listener(boost::asio::io_context& io, const Endpoint& endpoint, Handlers handlers)
    : acceptor_(io), rest_(io), endpoint_(endpoint), handlers_(std::move(handlers)) {
    set_listening(true);
}

void Listener::set_listening(bool listens) {
    if (listens == is_listening_) {
        return;
    }
    try {
        is_listening_ = false;
        if (!listens || !acceptor_.is_open()) {
            take_port();
        }
        if (listens) {
            acceptor_.listen();
            is_listening_ = true;
            await_client();
        }
    } catch (const boost::system::system_error& error) {
        throw std::runtime_error(
            concat("cannot listen on TCP ", endpoint_.text(), ": ", error.code().message()));
    }
}

// A socket cannot stop listening, so a new one takes its place.
void Listener::take_port() {
    const tcp::endpoint address(boost::asio::ip::make_address(endpoint_.host), endpoint_.port);
    if (!acceptor_.is_open()) {
        check_port_is_free(acceptor_.get_executor(), Transport::tcp, address.address(),
                           address.port());
    }
    rest_.cancel();
    acceptor_.close();
    tcp::acceptor fresh(acceptor_.get_executor(), address.protocol());
    keep_from_children(fresh.native_handle());
    allow_quick_restart(fresh);
    // Or Asio would wait for another client in the place of one that has left.
    fresh.set_option(tcp::acceptor::enable_connection_aborted(true));
    fresh.non_blocking(true);
    fresh.bind(address);
    endpoint_.port = fresh.local_endpoint().port();
    acceptor_ = std::move(fresh);
}

bool Listener::accept_one() {
    if (!is_listening_) {
        return false;
    }
    error_code error;
    tcp::socket client(acceptor_.get_executor());
    acceptor_.accept(client, error);
    return admit(error, std::move(client));
}

bool Listener::admit(error_code error, tcp::socket client) {
    const bool is_trouble = error && error != boost::asio::error::would_block &&
                            error != boost::asio::error::connection_aborted;
    if (!std::exchange(is_in_trouble_, is_trouble) && is_trouble) {
        handlers_.on_trouble(
            concat("a client has to wait, as it cannot be accepted: ", error.message()));
    }
    if (error) {
        return false;
    }
    client.set_option(tcp::no_delay(true), error);
    handlers_.on_client(std::move(client));
    return true;
}

void Listener::accept_some() {
    int accepted = 0;
    while (accepted < accepts_per_turn && accept_one()) {
        ++accepted;
    }
    if (is_listening_) {
        await_client();
    }
}

void Listener::await_client() {
    if (is_in_trouble_) {
        rest_.expires_after(rest_time);
        rest_.async_wait([this](error_code cancelled) {
            if (!cancelled) {
                accept_some();
            }
        });
        return;
    }
    await_caller(acceptor_, [this](std::optional<tcp::socket> first) {
        if (first) {
            admit({}, std::move(*first));
        }
        accept_some();
    });
}

}  // namespace uhfsim
