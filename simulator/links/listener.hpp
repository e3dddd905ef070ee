#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>

#include "simulator/world/description.hpp"

namespace uhfsim {

// Accepts TCP connections. When descriptors run out it rests and tries again, and the clients wait
// in the kernel's queue meanwhile. It must outlive the io_context's run.
class Listener {
public:
    struct Handlers {
        // The socket sends without delay.
        std::function<void(boost::asio::ip::tcp::socket socket)> on_client;
        // Once for each spell of trouble.
        std::function<void(const std::string& cause)> on_trouble;
    };

    // The endpoint's host is numeric. Throws std::runtime_error if it cannot listen there.
    Listener(boost::asio::io_context& io, const Endpoint& endpoint, Handlers handlers);

    const Endpoint& endpoint() const { return endpoint_; }
    // While it is not, it keeps its port, and connections are refused. Throws std::runtime_error.
    void set_listening(bool listens);
    // Accepts one client that waits. False if it could not.
    bool accept_one();

private:
    void take_port();
    void await_client();
    bool admit(boost::system::error_code error, boost::asio::ip::tcp::socket client);
    void accept_some();

    boost::asio::ip::tcp::acceptor acceptor_;
    boost::asio::steady_timer rest_;
    Endpoint endpoint_;
    Handlers handlers_;
    bool is_listening_ = false;
    bool is_in_trouble_ = false;
};

}  // namespace uhfsim
