#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>

#include "simulator/links/driver.hpp"

namespace uhfsim {

// Looks a host up, and tries its addresses in turn, each second until one serves. It goes by the
// real clock, as the host's start does. It must outlive the io_context's run.
class HostFinder {
public:
    // It answers by calling `fail` or `succeed`, now or later.
    using Attempt = std::function<void(const boost::asio::ip::tcp::endpoint& address)>;

    HostFinder(Driver& driver, BusId bus, Endpoint host, Attempt attempt);

    // Each does nothing while a search is under way.
    void search_now();
    void search_in_a_second();
    void fail(const std::string& cause);
    void succeed();

private:
    void search_after(std::chrono::seconds pause);
    void look_up();
    void try_next();

    Driver& driver_;
    BusId bus_;
    Endpoint host_;
    Attempt attempt_;
    boost::asio::ip::tcp::resolver resolver_;
    boost::asio::steady_timer pause_;
    std::vector<boost::asio::ip::tcp::endpoint> untried_;  // The next is last.
    bool is_searching_ = false;
    bool has_complained_ = false;
};

}  // namespace uhfsim
