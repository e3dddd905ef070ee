#include "simulator/links/datagram.hpp"

namespace uhfsim {

// Here the route chooses. That matters only to a socket on every address of a machine with several.
void note_asked_addresses(boost::asio::ip::udp::socket& /*socket*/) {}

std::optional<Datagram> receive_datagram(boost::asio::ip::udp::socket& socket,
                                         std::span<Byte> buffer) {
    Datagram datagram;
    boost::system::error_code error;
    // Windows reports here that an earlier datagram found nobody listening.
    do {
        datagram.bytes = buffer.first(socket.receive_from(
            boost::asio::buffer(buffer.data(), buffer.size()), datagram.sender, 0, error));
    } while (error == boost::asio::error::connection_reset ||
             error == boost::asio::error::connection_refused);
    return error ? std::nullopt : std::optional(datagram);
}

void send_datagram(boost::asio::ip::udp::socket& socket, const Datagram& reply) {
    boost::system::error_code lost;
    socket.send_to(boost::asio::buffer(reply.bytes.data(), reply.bytes.size()), reply.sender, 0,
                   lost);
}

}  // namespace uhfsim
