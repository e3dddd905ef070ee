#include "simulator/links/serial_port.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <boost/asio/posix/stream_descriptor.hpp>

#include "simulator/links/asio_channel.hpp"
#include "simulator/links/sockets.hpp"

namespace uhfsim {

void open_serial_device(boost::asio::serial_port& port, const std::string& device) {
    port.open(device);
}

// A serial_port cannot be waited for without reading it, so the channel has a second descriptor.
std::unique_ptr<Channel> serial_channel(const std::shared_ptr<boost::asio::serial_port>& port) {
    keep_from_children(port->native_handle());
    const int twin = ::fcntl(port->native_handle(), F_DUPFD_CLOEXEC, 0);
    return channel_on(boost::asio::posix::stream_descriptor(port->get_executor(), twin));
}

bool has_sent_all(boost::asio::serial_port& port) {
    int waiting = 0;
    ::ioctl(port.native_handle(), TIOCOUTQ, &waiting);
    if (waiting == 0) {
        ::tcdrain(port.native_handle());
    }
    return waiting == 0;
}

}  // namespace uhfsim
