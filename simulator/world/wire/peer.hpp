#pragma once

#include <optional>
#include <string>

#include "protocol/bytes.hpp"

namespace uhfsim {

using BusId = std::size_t;
using ClientId = std::size_t;

// The host's end of a link, as the world sees it. No method may call back into the world.
class Peer {
public:
    virtual ~Peer() = default;

    virtual void write(ByteView bytes) = 0;
    // Close the link after what was written, and call World::leave later.
    virtual void hang_up() = 0;

    // It will get nothing more, and is not to be closed.
    virtual void go_half_open() {}
    // Bytes written that the host has not taken yet.
    virtual std::size_t backlog() const { return 0; }
    // Whether the host has sent bytes that the link has not passed on yet.
    virtual bool has_waiting_input() const { return false; }
    // False if it stands for a cable that a host may or may not use.
    virtual bool is_a_host() const { return true; }
    // The rate that the host has set, where the link has one.
    virtual std::optional<unsigned> baud() const { return std::nullopt; }
    // The port that a UDP client sends from.
    virtual std::optional<std::uint16_t> udp_port() const { return std::nullopt; }
};

// One link, and the readers on it in scenario order.
struct BusSpec {
    std::string_view type;  // "tcp". Never dangles.
    std::string address;
    std::vector<std::uint16_t> readers;
    bool is_datagram = false;
    bool can_hang_up = true;  // A pty with no symlink cannot: its path would be gone.
    bool can_be_half_open = false;
    bool shows_hosts = true;  // A serial port does not: nothing tells whether a host is there.
};

}  // namespace uhfsim
