#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <list>

#include "simulator/links/stream.hpp"

namespace uhfsim {

// One TCP connection, whichever end has dialled.
class TcpStream final : public Stream {
public:
    TcpStream(Driver& driver, BusId bus, boost::asio::ip::tcp::socket socket);

    struct Handlers {
        std::function<void()> on_closed;
        std::function<void()> on_half_open;  // May be empty. It runs outside of the world's call.
    };

    void start(Handlers handlers);
    // Whether it still takes up one of a reader's connections.
    bool is_live() const { return !has_ended_ && !is_hung_up_ && !is_half_open_; }

    void close() override;
    void hang_up() override;
    void go_half_open() override;

private:
    ByteView fetch() override;
    void finish();
    void close_if_abandoned();
    void on_broken() override;
    void on_drained() override;

    boost::asio::steady_timer linger_;
    Handlers handlers_;
    bool has_ended_ = false;
    bool is_hung_up_ = false;
    bool is_half_open_ = false;
};

// The oldest first. Each takes itself out as it closes.
using TcpStreams = std::list<std::shared_ptr<TcpStream>>;

// At the limit on one port's clients, closes the oldest connection that is dead anyway, if any is.
void make_room_among(TcpStreams& streams);

}  // namespace uhfsim
