#include "protocol/lookalike.hpp"

#include "protocol/a0/commands.hpp"
#include "protocol/request.hpp"

namespace uhfsim {
namespace {

constexpr Byte sister_head = 0xB0;
constexpr Byte r2000_broadcast = 0xFF;
constexpr Byte telnet_escape = 0xFF;
constexpr Byte first_telnet_verb = 0xFA;

// The frame at the start of `bytes`, if it is whole and has the right checksum.
ByteView sound_frame_in(ByteView bytes) {
    const std::size_t size =
        bytes.size() > length_offset ? frame_prefix_size + bytes[length_offset] : 0;
    const ByteView frame = slice(bytes, 0, size);
    return size > address_offset && frame.size() == size && checksum_of(frame) == 0 ? frame
                                                                                    : ByteView();
}

bool lacks_device_byte(ByteView frame) {
    const ByteView data = frame.first(frame.size() - 1).subspan(address_offset);
    FieldValues values;
    return std::ranges::any_of(
        a0::commands().forms(frame[opcode_offset]),
        [&](const Command& form) { return split_fields(form.request, data, values); });
}

// Those have the address where a0 has the command, and the command where it has the device.
bool is_r2000(ByteView frame) {
    constexpr std::array<std::pair<Byte, Byte>, 2> commands{{{0x60, 0x93}, {0xB0, 0xB4}}};
    const Byte address = frame[opcode_offset];
    const Byte command = frame[address_offset];
    const bool is_command = std::ranges::any_of(commands, [&](const auto& range) {
        return command >= range.first && command <= range.second;
    });
    return frame.size() > data_offset(Framing::a0) && is_command &&
           (address == r2000_broadcast || a0::commands().forms(address).empty());
}

bool is_telnet(ByteView bytes) {
    return bytes.size() > 2 && bytes[0] == telnet_escape && bytes[1] >= first_telnet_verb &&
           bytes[1] != telnet_escape;
}

}  // namespace

std::string_view explain_lookalike(ByteView bytes) {
    if (const ByteView frame = sound_frame_in(bytes); !frame.empty()) {
        if (frame[0] == a0::request_head && is_r2000(frame)) {
            return "this looks like a frame for an Impinj R2000 module (A0 length address "
                   "command), "
                   "whose protocol uhfsim does not speak";
        }
        if (frame[0] == a0::request_head && lacks_device_byte(frame)) {
            return "this looks like an a0 frame with no device byte, which must follow the command";
        }
        if (frame[0] == sister_head) {
            return "this looks like a frame with head B0, of a related family of readers that "
                   "uhfsim "
                   "does not speak; a0 requests start with A0";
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
    if (text.starts_with("A0") || text.starts_with("a0") || text.starts_with("40")) {
        return "this looks like hex written as text, but the reader takes the bytes themselves";
    }
    return {};
}

}  // namespace uhfsim
