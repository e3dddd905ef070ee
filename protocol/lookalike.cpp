#include "protocol/lookalike.hpp"

#include <charconv>

#include "protocol/request.hpp"

namespace uhfsim {
namespace {

constexpr Byte telnet_escape = 0xFF;
constexpr Byte first_telnet_verb = 0xFA;

bool is_telnet(ByteView bytes) {
    return bytes.size() > 2 && bytes[0] == telnet_escape && bytes[1] >= first_telnet_verb &&
           bytes[1] != telnet_escape;
}

bool starts_with_head_in_hex(std::string_view text) {
    Byte head = 0;
    const std::string_view digits = text.substr(0, 2);
    std::from_chars(digits.data(), digits.data() + digits.size(), head, 16);
    return !digits.empty() && std::ranges::any_of(framings(), [&](Framing framing) {
        return framing.format->has_head() && framing.format->has_head_of(Side::host, {&head, 1});
    });
}

}  // namespace

std::string_view explain_lookalike(ByteView bytes) {
    for (const Dialect* dialect : dialects()) {
        const auto why =
            dialect->explain_relative != nullptr ? dialect->explain_relative(bytes) : "";
        if (!why.empty()) {
            return why;
        }
    }
    if (is_telnet(bytes)) {
        return "this looks like Telnet negotiation (or RFC 2217), but the link is raw; turn the "
               "client's Telnet or NVT mode off";
    }
    const std::string_view text = characters_of(bytes);
    if (text.starts_with("GET /") || text.starts_with("POST /")) {
        return "this looks like HTTP, but the control API has a port of its own";
    }
    if (starts_with_head_in_hex(text)) {
        return "this looks like hex written as text, but the reader takes the bytes themselves";
    }
    return {};
}

}  // namespace uhfsim
