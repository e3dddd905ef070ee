#pragma once

#include <boost/asio/serial_port.hpp>

#include "simulator/links/channel.hpp"

namespace uhfsim {

// Opens it for eight data bits, no parity, one stop bit and no flow control. With no `baud`, it
// keeps its rate. Throws boost::system::system_error.
std::shared_ptr<boost::asio::serial_port> open_serial_port(boost::asio::io_context& io,
                                                           const std::string& device,
                                                           std::optional<unsigned> baud);

// The rest is each system's own.

// Leaves the rate as it is.
void open_serial_device(boost::asio::serial_port& port, const std::string& device);
std::unique_ptr<Channel> serial_channel(const std::shared_ptr<boost::asio::serial_port>& port);
// Whether all that was written has left. It may wait for the few bytes in the hardware.
bool has_sent_all(boost::asio::serial_port& port);

}  // namespace uhfsim
