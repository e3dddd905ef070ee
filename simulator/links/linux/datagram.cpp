#include "simulator/links/datagram.hpp"

#include <netinet/in.h>
#include <sys/socket.h>

#include <cstring>

namespace uhfsim {
namespace {

namespace ip = boost::asio::ip;

// For recvmsg and sendmsg. It points into itself.
struct Message {
    Message(const void* bytes, std::size_t size, ip::udp::endpoint& peer)
        : part{const_cast<void*>(bytes), size} {
        header.msg_name = peer.data();
        header.msg_namelen = static_cast<socklen_t>(peer.capacity());
        header.msg_iov = &part;
        header.msg_iovlen = 1;
        header.msg_control = notes.data();
        header.msg_controllen = notes.size();
    }
    Message(const Message&) = delete;
    Message& operator=(const Message&) = delete;

    template <typename Note>
    void set_note(int level, int type, const Note& note) {
        cmsghdr* const first = CMSG_FIRSTHDR(&header);
        *first = {CMSG_LEN(sizeof note), level, type};
        std::memcpy(CMSG_DATA(first), &note, sizeof note);
        header.msg_controllen = CMSG_SPACE(sizeof note);
    }

    iovec part;
    alignas(cmsghdr) std::array<Byte, 2 * CMSG_SPACE(sizeof(in6_pktinfo))> notes{};
    msghdr header{};
};

ip::address asked_address(msghdr& header) {
    ip::address asked;
    for (cmsghdr* note = CMSG_FIRSTHDR(&header); note != nullptr;
         note = CMSG_NXTHDR(&header, note)) {
        if (note->cmsg_level == IPPROTO_IP && note->cmsg_type == IP_PKTINFO) {
            in_pktinfo info{};
            std::memcpy(&info, CMSG_DATA(note), sizeof info);
            return ip::address_v4(ntohl(info.ipi_spec_dst.s_addr));
        }
        if (note->cmsg_level == IPPROTO_IPV6 && note->cmsg_type == IPV6_PKTINFO) {
            ip::address_v6::bytes_type bytes{};
            std::memcpy(bytes.data(), CMSG_DATA(note), bytes.size());
            asked = ip::address_v6(bytes);
        }
    }
    return asked.is_multicast() ? ip::address() : asked;
}

}  // namespace

void note_asked_addresses(ip::udp::socket& socket) {
    // An IPv6 socket takes IPv4 too. The option that does not apply just fails.
    const int on = 1;
    ::setsockopt(socket.native_handle(), IPPROTO_IP, IP_PKTINFO, &on, sizeof on);
    ::setsockopt(socket.native_handle(), IPPROTO_IPV6, IPV6_RECVPKTINFO, &on, sizeof on);
}

std::optional<Datagram> receive_datagram(ip::udp::socket& socket, std::span<Byte> buffer) {
    ip::udp::endpoint sender;
    Message message(buffer.data(), buffer.size(), sender);
    const ssize_t size = ::recvmsg(socket.native_handle(), &message.header, MSG_DONTWAIT);
    if (size < 0) {
        return std::nullopt;
    }
    return Datagram{buffer.first(size), sender, asked_address(message.header)};
}

void send_datagram(ip::udp::socket& socket, const Datagram& reply) {
    ip::udp::endpoint peer = reply.sender;
    Message message(reply.bytes.data(), reply.bytes.size(), peer);
    if (reply.asked.is_unspecified()) {
        message.header.msg_controllen = 0;
    } else if (reply.asked.is_v4()) {
        message.set_note(IPPROTO_IP, IP_PKTINFO,
                         in_pktinfo{.ipi_spec_dst = {htonl(reply.asked.to_v4().to_uint())}});
    } else {
        in6_pktinfo info{};
        std::memcpy(&info.ipi6_addr, reply.asked.to_v6().to_bytes().data(), sizeof info.ipi6_addr);
        message.set_note(IPPROTO_IPV6, IPV6_PKTINFO, info);
    }
    ::sendmsg(socket.native_handle(), &message.header, MSG_DONTWAIT);
}

}  // namespace uhfsim
