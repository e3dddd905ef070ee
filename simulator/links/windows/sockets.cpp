#include "simulator/links/sockets.hpp"

#include "simulator/links/windows/win32.hpp"

namespace uhfsim {

void keep_from_children(std::uintptr_t native_handle) {
    ::SetHandleInformation(reinterpret_cast<HANDLE>(native_handle), HANDLE_FLAG_INHERIT, 0);
}

// Windows allows that unasked. Its SO_REUSEADDR would also take a port that is in use.
void allow_quick_restart(boost::asio::ip::tcp::acceptor& /*acceptor*/) {}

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
