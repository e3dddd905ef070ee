#include "simulator/links/tcp_stream.hpp"

#include "simulator/links/asio_channel.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

// How long a client that has stopped sending is kept for output that is still to come.
constexpr auto linger_time = std::chrono::seconds(30);

}  // namespace

TcpStream::TcpStream(Driver& driver, BusId bus, boost::asio::ip::tcp::socket socket)
    : Stream(driver, bus, channel_on(std::move(socket))), linger_(driver.io()) {}

void TcpStream::start(Handlers handlers) {
    handlers_ = std::move(handlers);
    driver().step([&] {
        attach();
        driver().world().start_clock();
    });
    pump();
}

void TcpStream::close() {
    const auto keep_alive = shared_from_this();
    Stream::close();
    linger_.cancel();
    if (const auto on_closed = std::exchange(handlers_.on_closed, nullptr)) {
        on_closed();
    }
}

void TcpStream::hang_up() {
    is_hung_up_ = true;
    // One that only shut down its own half, as `nc` does, still gets its backlog.
    if (!has_ended_ || backlog() == 0) {
        later([this] { close(); });
    }
}

void TcpStream::go_half_open() {
    is_half_open_ = true;
    close_if_abandoned();
    if (handlers_.on_half_open) {
        later(handlers_.on_half_open);
    }
}

ByteView TcpStream::fetch() {
    const Channel::Input input = read_some();
    if (input.has_ended) {
        finish();
    }
    return input.bytes;
}

void TcpStream::finish() {
    has_ended_ = true;
    stop_reading();
    if (const auto id = client()) {
        driver().world().switchboard().finish(*id);
    }
    close_if_abandoned();
    linger_.expires_after(linger_time);
    linger_.async_wait([self = shared_from_this()](boost::system::error_code cancelled) {
        if (!cancelled) {
            self->close();
        }
    });
}

// Nothing more will be sent either way, so the descriptor would be held for nobody.
void TcpStream::close_if_abandoned() {
    if (is_half_open_ && has_ended_) {
        later([this] { close(); });
    }
}

void TcpStream::on_broken() {
    if (has_ended_) {
        later([this] { close(); });
    }
}

void TcpStream::on_drained() {
    if (is_hung_up_) {
        later([this] { close(); });
    }
}

void make_room_among(TcpStreams& streams) {
    if (streams.size() < limits::clients) {
        return;
    }
    const auto dead = std::ranges::find_if_not(streams, &TcpStream::is_live);
    if (dead != streams.end()) {
        (*dead)->close();
    }
}

}  // namespace uhfsim
