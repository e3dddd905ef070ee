#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <functional>
#include <optional>

// Where the systems' sockets differ in ways that Asio does not hide.
namespace uhfsim {

// The command that `run` starts must not hold our ports open.
void keep_from_children(std::uintptr_t native_handle);

// Lets it take a port whose last connections are still closing, but not one that is in use.
void allow_quick_restart(boost::asio::ip::tcp::acceptor& acceptor);

// Throws boost::system::system_error if another socket holds this port in a way that a bind would
// not report. Call it before the first bind.
enum class Transport : bool { tcp, udp };
void check_port_is_free(const boost::asio::any_io_executor& executor, Transport transport,
                        const boost::asio::ip::address& address, std::uint16_t port);

// Calls back once someone has connected, unless the acceptor is closed first. A system that can
// tell that only by accepting gives the connection.
using CallerHandler = std::function<void(std::optional<boost::asio::ip::tcp::socket> first)>;
void await_caller(boost::asio::ip::tcp::acceptor& acceptor, CallerHandler handler);

}  // namespace uhfsim
