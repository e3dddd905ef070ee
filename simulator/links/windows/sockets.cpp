#include "simulator/links/sockets.hpp"

#include <boost/asio/ip/udp.hpp>

#include "simulator/links/windows/win32.hpp"

namespace uhfsim {

void keep_from_children(std::uintptr_t native_handle) {
    ::SetHandleInformation(reinterpret_cast<HANDLE>(native_handle), HANDLE_FLAG_INHERIT, 0);
}

// Windows allows that unasked. Its SO_REUSEADDR would also take a port that is in use.
void allow_quick_restart(boost::asio::ip::tcp::acceptor& /*acceptor*/) {}

// Windows lets 0.0.0.0:P and 127.0.0.1:P be bound side by side, so the other of the two is tried.
// SO_EXCLUSIVEADDRUSE would tell of one way round only, and would keep a port from being taken
// again while its last connections close, as it must be after a `disconnect`.
void check_port_is_free(const boost::asio::any_io_executor& executor, Transport transport,
                        const boost::asio::ip::address& address, std::uint16_t port) {
    namespace ip = boost::asio::ip;
    if (port == 0) {
        return;
    }
    const bool is_wildcard = address.is_unspecified();
    const ip::address other =
        address.is_v4()
            ? ip::address(is_wildcard ? ip::address_v4::loopback() : ip::address_v4::any())
            : ip::address(is_wildcard ? ip::address_v6::loopback() : ip::address_v6::any());
    boost::system::error_code error;
    if (transport == Transport::tcp) {
        const ip::tcp::endpoint endpoint(other, port);
        ip::tcp::socket(executor, endpoint.protocol()).bind(endpoint, error);
    } else {
        const ip::udp::endpoint endpoint(other, port);
        ip::udp::socket(executor, endpoint.protocol()).bind(endpoint, error);
    }
    if (error == boost::asio::error::address_in_use) {
        throw boost::system::system_error(error);
    }
}

void await_caller(boost::asio::ip::tcp::acceptor& acceptor, CallerHandler handler) {
    acceptor.async_accept([handler = std::move(handler)](boost::system::error_code error,
                                                         boost::asio::ip::tcp::socket client) {
        if (!error) {
            handler(std::move(client));
        } else if (error != boost::asio::error::operation_aborted) {
            handler(std::nullopt);
        }
    });
}

}  // namespace uhfsim
