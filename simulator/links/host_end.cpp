#include "simulator/links/host_end.hpp"

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ip/udp.hpp>
#include <boost/asio/serial_port.hpp>

#include "simulator/links/link.hpp"

namespace uhfsim {
namespace {

[[noreturn]] void fail_to_open(std::string_view target, const boost::system::system_error& error) {
    throw std::runtime_error(concat("cannot open ", target, ": ", error.code().message()));
}

template <typename Protocol>
Descriptor connect_to(std::string_view scheme, const Endpoint& given) {
    try {
        boost::asio::io_context io;
        const Endpoint endpoint = resolve(io, given);
        typename Protocol::socket socket(io);
        socket.connect({boost::asio::ip::make_address(endpoint.host), endpoint.port});
        return Descriptor(socket.release());
    } catch (const boost::system::system_error& error) {
        fail_to_open(concat(scheme, given.text()), error);
    }
}

}  // namespace

Descriptor connect_tcp(const Endpoint& endpoint) {
    return connect_to<boost::asio::ip::tcp>("tcp:", endpoint);
}

Descriptor connect_udp(const Endpoint& endpoint) {
    return connect_to<boost::asio::ip::udp>("udp:", endpoint);
}

Descriptor open_serial_port(const std::string& path, std::optional<std::uint64_t> baud) {
    try {
        boost::asio::io_context io;
        boost::asio::serial_port port(io, path);
        if (baud) {
            const auto rate = static_cast<unsigned>(std::min<std::uint64_t>(*baud, UINT32_MAX));
            port.set_option(boost::asio::serial_port::baud_rate(rate));
        }
        return Descriptor(::dup(port.native_handle()));
    } catch (const boost::system::system_error& error) {
        fail_to_open(path, error);
    }
}

}  // namespace uhfsim
