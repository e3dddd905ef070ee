#include "simulator/links/serial_port.hpp"

#include <boost/asio/io_context.hpp>

namespace uhfsim {

std::shared_ptr<boost::asio::serial_port> open_serial_port(boost::asio::io_context& io,
                                                           const std::string& device,
                                                           std::optional<unsigned> baud) {
    using boost::asio::serial_port;
    constexpr unsigned data_bits = 8;
    auto port = std::make_shared<serial_port>(io);
    open_serial_device(*port, device);
    port->set_option(serial_port::character_size(data_bits));
    port->set_option(serial_port::parity(serial_port::parity::none));
    port->set_option(serial_port::stop_bits(serial_port::stop_bits::one));
    port->set_option(serial_port::flow_control(serial_port::flow_control::none));
    if (baud) {
        port->set_option(serial_port::baud_rate(*baud));
    }
    return port;
}

}  // namespace uhfsim
