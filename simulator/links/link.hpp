#pragma once

#include "simulator/links/driver.hpp"

namespace uhfsim {

// One pty, port or line to a host, and the bus that it is in the world.
class Link {
public:
    virtual ~Link() = default;

    // For the end of a run, after the event loop has stopped. Takes some of the input that waits or
    // is on its way. False if there was none.
    virtual bool pump() = 0;
    // Its clients leave.
    virtual void close() = 0;

    virtual BusId bus() const = 0;
    // Takes its name away or brings that back, for a disconnect that lasts. The world hangs up on
    // the clients. It may be called with what already holds, and throws std::runtime_error if it
    // fails.
    virtual void set_present(bool is_present) = 0;
};

// Each throws std::runtime_error, with the cause in words, if the link cannot be opened.
std::unique_ptr<Link> open_tcp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers);
std::unique_ptr<Link> open_udp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers);
std::unique_ptr<Link> open_serial(Driver& driver, const std::string& device,
                                  std::vector<ReaderIndex> readers);
// These two never wait for the host.
std::unique_ptr<Link> dial_tcp(Driver& driver, const Destination& destination,
                               std::vector<ReaderIndex> readers);
std::unique_ptr<Link> dial_udp(Driver& driver, const Destination& destination,
                               std::vector<ReaderIndex> readers);

// With the host as a numeric address. Throws std::runtime_error if it has none.
Endpoint resolve(boost::asio::io_context& io, const Endpoint& endpoint);

}  // namespace uhfsim
