#include "simulator/logs/reading/capture/packet.hpp"

#include "protocol/text.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {
namespace {

// Link types, as tcpdump.org numbers them.
enum class LinkType : std::uint16_t {
    bsd_loopback = 0,
    ethernet = 1,
    raw = 101,
    openbsd_loopback = 108,
    linux_any = 113,
    ipv4 = 228,
    ipv6 = 229,
    linux_any_2 = 276,
};

constexpr std::uint32_t tcp_protocol = 6;
constexpr std::uint32_t udp_protocol = 17;

std::uint32_t network_number(ByteView bytes, std::size_t offset, std::size_t size) {
    return big_endian(slice(bytes, offset, size));
}

// Empty if the link's header says that something else follows.
ByteView ip_packet_in(const CapturedPacket& packet) {
    constexpr std::uint32_t vlan_type = 0x8100;
    constexpr std::uint32_t ipv4_type = 0x0800;
    constexpr std::uint32_t ipv6_type = 0x86DD;
    const ByteView bytes = packet.bytes;
    const auto after_type = [&](std::size_t type_offset, std::size_t header_size) {
        const std::uint32_t type = network_number(bytes, type_offset, 2);
        return slice(bytes, header_size, type == ipv4_type || type == ipv6_type ? bytes.size() : 0);
    };
    switch (static_cast<LinkType>(packet.link_type)) {
        case LinkType::bsd_loopback:
        case LinkType::openbsd_loopback:
            return slice(bytes, 4, bytes.size());
        case LinkType::ethernet:
            return network_number(bytes, 12, 2) == vlan_type ? after_type(16, 18)
                                                             : after_type(12, 14);
        case LinkType::linux_any:
            return after_type(14, 16);
        case LinkType::linux_any_2:
            return after_type(0, 20);
        case LinkType::raw:
        case LinkType::ipv4:
        case LinkType::ipv6:
            return bytes;
    }
    return {};
}

struct IpHeader {
    std::string from;
    std::string to;
    std::uint32_t protocol = 0;
    std::size_t size = 0;
    std::size_t total_size = 0;  // Zero where the network card was left to fill it in.
};

std::optional<IpHeader> ip_header_of(ByteView packet) {
    constexpr std::size_t ipv4_size = 20;
    constexpr std::size_t ipv6_size = 40;
    constexpr std::uint32_t fragment_offset_bits = 0x1FFF;
    const std::uint32_t version = network_number(packet, 0, 1) >> 4;
    if (version == 4 && packet.size() >= ipv4_size &&
        (network_number(packet, 6, 2) & fragment_offset_bits) == 0) {
        return IpHeader{format_ipv4(packet.subspan(12, 4)), format_ipv4(packet.subspan(16, 4)),
                        packet[9], std::size_t{4} * (packet[0] & 0x0F),
                        network_number(packet, 2, 2)};
    }
    if (version == 6 && packet.size() >= ipv6_size) {
        return IpHeader{concat(Hex{packet.subspan(8, 16)}), concat(Hex{packet.subspan(24, 16)}),
                        packet[6], ipv6_size, ipv6_size + network_number(packet, 4, 2)};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Payload> payload_of(const CapturedPacket& packet) {
    constexpr std::size_t udp_header_size = 8;
    constexpr std::uint32_t syn_flag = 0x02;
    constexpr std::uint32_t ack_flag = 0x10;
    const ByteView whole = ip_packet_in(packet);
    const auto ip = ip_header_of(whole);
    if (!ip || (ip->protocol != tcp_protocol && ip->protocol != udp_protocol)) {
        return std::nullopt;
    }
    // Ethernet pads a short packet.
    const ByteView unpadded = ip->total_size > 0 ? slice(whole, 0, ip->total_size) : whole;
    const ByteView segment = slice(unpadded, ip->size, unpadded.size());
    Payload payload{.from = {ip->from, network_number(segment, 0, 2)},
                    .to = {ip->to, network_number(segment, 2, 2)},
                    .is_cut = whole.size() < ip->total_size};
    std::size_t header_size = udp_header_size;
    if (ip->protocol == tcp_protocol) {
        const std::uint32_t flags = network_number(segment, 13, 1);
        header_size = std::size_t{4} * (network_number(segment, 12, 1) >> 4);
        // SYN takes a sequence number of its own.
        payload.sequence = network_number(segment, 4, 4) + ((flags & syn_flag) != 0 ? 1 : 0);
        payload.opens_connection = (flags & (syn_flag | ack_flag)) == syn_flag;
    }
    payload.bytes = slice(segment, header_size, segment.size());
    return payload;
}

}  // namespace uhfsim
