#include "simulator/links/sockets.hpp"

#include <fcntl.h>

namespace uhfsim {

void keep_from_children(std::uintptr_t native_handle) {
    ::fcntl(static_cast<int>(native_handle), F_SETFD, FD_CLOEXEC);
}

void allow_quick_restart(boost::asio::ip::tcp::acceptor& acceptor) {
    acceptor.set_option(boost::asio::socket_base::reuse_address(true));
}

// Here a bind reports them all.
void check_port_is_free(const boost::asio::any_io_executor& /*executor*/, Transport /*transport*/,
                        const boost::asio::ip::address& /*address*/, std::uint16_t /*port*/) {}

// With async_accept, a client would be lost if the run ended before the handler's turn.
void await_caller(boost::asio::ip::tcp::acceptor& acceptor, CallerHandler handler) {
    acceptor.async_wait(boost::asio::socket_base::wait_read,
                        [handler = std::move(handler)](boost::system::error_code cancelled) {
                            if (!cancelled) {
                                handler(std::nullopt);
                            }
                        });
}

}  // namespace uhfsim
