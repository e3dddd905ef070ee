#pragma once

#include "simulator/links/driver.hpp"

namespace uhfsim {

class PtyWatcher;

// One pty, TCP port or UDP port, and the bus that it is in the world.
class Link {
public:
    virtual ~Link() = default;

    // Takes some of the input that waits, without waiting. False if there was none.
    virtual bool pump() = 0;
    // Its clients leave.
    virtual void close() = 0;
};

// Each throws std::runtime_error, with the cause in words, if the link cannot be opened.
// `symlink` is absolute, or empty for none.
std::unique_ptr<Link> open_pty(Driver& driver, PtyWatcher& watcher, const std::string& symlink,
                               std::vector<ReaderIndex> readers);
std::unique_ptr<Link> open_tcp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers);
std::unique_ptr<Link> open_udp(Driver& driver, const Endpoint& endpoint,
                               std::vector<ReaderIndex> readers);

// With the host as a numeric address. Throws std::runtime_error if it has none.
Endpoint resolve(boost::asio::io_context& io, const Endpoint& endpoint);

}  // namespace uhfsim
