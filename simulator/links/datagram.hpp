#pragma once

#include <boost/asio/ip/udp.hpp>
#include <optional>

#include "protocol/bytes.hpp"

// A socket that is bound to every address would reply from whichever the route prefers, and a
// connected client would drop that. So a reply is sent from the address that was asked.
namespace uhfsim {

struct Datagram {
    ByteView bytes;
    boost::asio::ip::udp::endpoint sender;
    boost::asio::ip::address asked;  // Unspecified if that is unknown, or is no address of ours.
};

void note_asked_addresses(boost::asio::ip::udp::socket& socket);
// Does not wait. The bytes are in `buffer`.
std::optional<Datagram> receive_datagram(boost::asio::ip::udp::socket& socket,
                                         std::span<Byte> buffer);
// One that the kernel has no room for is lost, as on a network.
void send_datagram(boost::asio::ip::udp::socket& socket, const Datagram& reply);

}  // namespace uhfsim
