#include "protocol/a0/relatives.hpp"

#include "protocol/a0/dialect.hpp"

namespace uhfsim::a0 {
namespace {

constexpr Byte sister_head = 0xB0;
constexpr Byte r2000_broadcast = 0xFF;
constexpr std::size_t opcode_offset = format.opcode_offset;
constexpr std::size_t address_offset = opcode_offset + 1;

bool lacks_device_byte(ByteView frame) {
    const ByteView data = frame.first(frame.size() - 1).subspan(address_offset);
    return std::ranges::any_of(commands.forms(frame[opcode_offset]), [&](const Command& form) {
        return fits_layout(form.request, data);
    });
}

// Those have the address where a0 has the command, and the command where it has the device.
bool is_r2000(ByteView frame) {
    constexpr std::array<std::pair<Byte, Byte>, 2> r2000_commands{{{0x60, 0x93}, {0xB0, 0xB4}}};
    const Byte address = frame[opcode_offset];
    const Byte command = frame[address_offset];
    const bool is_command = std::ranges::any_of(r2000_commands, [&](const auto& range) {
        return command >= range.first && command <= range.second;
    });
    return frame.size() > format.data_offset && is_command &&
           (address == r2000_broadcast || commands.forms(address).empty());
}

}  // namespace

std::string_view explain_relative(ByteView bytes) {
    const ByteView frame = slice(bytes, 0, format.promised_size(bytes).value_or(0));
    if (frame.size() <= address_offset || frame.size() != format.promised_size(bytes) ||
        !format.is_sound(frame)) {
        return {};
    }
    if (frame[0] == request_head && is_r2000(frame)) {
        return "this looks like a frame for an Impinj R2000 module (A0 length address "
               "command), "
               "whose protocol uhfsim does not speak";
    }
    if (frame[0] == request_head && lacks_device_byte(frame)) {
        return "this looks like an a0 frame with no device byte, which must follow the command";
    }
    if (frame[0] == sister_head) {
        return "this looks like a frame with head B0, of a related family of readers that "
               "uhfsim "
               "does not speak; a0 requests start with A0";
    }
    return {};
}

}  // namespace uhfsim::a0
