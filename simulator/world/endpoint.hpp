#pragma once

#include "protocol/text.hpp"

namespace uhfsim {

inline constexpr std::string_view default_host = "127.0.0.1";

struct Endpoint {
    bool operator==(const Endpoint&) const = default;

    // "127.0.0.1:4196" or "[::1]:4196"
    std::string text() const {
        const bool is_ipv6 = host.find(':') != std::string::npos;
        return is_ipv6 ? concat("[", host, "]:", port) : concat(host, ":", port);
    }

    std::string host{default_host};
    std::uint16_t port = 0;  // Zero takes a free one.
};

// An endpoint to dial, with the way to do it.
struct Destination {
    // "tcp:127.0.0.1:4196"
    std::string text() const { return concat(is_udp ? "udp:" : "tcp:", endpoint.text()); }

    bool is_udp = false;
    Endpoint endpoint;
};

}  // namespace uhfsim
