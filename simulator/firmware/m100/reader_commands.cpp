#include "simulator/firmware/m100/handlers.hpp"

namespace uhfsim::m100 {
namespace {

// By the region's number.
constexpr std::array<Byte, 7> channel_counts{0, 20, 52, 15, 20, 0, 32};
constexpr Byte jammer_level = 0xF2;
constexpr Byte rssi_level = 0xBA;
constexpr unsigned baud_per_step = 100;

enum class IoAction : Byte { set_direction, set_level, read };

}  // namespace

Outcome store(DeviceCall& call, std::span<Byte> target) {
    const ByteView data = call.request.frame.data;
    std::copy(data.begin(), data.end(), target.begin());
    return success;
}

Outcome give(DeviceCall& call, ByteView bytes) {
    append(call.data, bytes);
    return success;
}

Outcome version(DeviceCall& call) {
    const auto [kind] = call.request.fields.first<1>();
    call.data.push_back(kind.byte());
    return give(call, bytes_of(call.device.config.texts[kind.byte()]));
}

Outcome set_select(DeviceCall& call) {
    Selection& selection = call.device.selection;
    selection.select.clear();
    selection.select.append(call.request.frame.data);
    selection.mode = SelectMode::for_tag_commands;
    return success;
}

Outcome set_baud(DeviceCall& call) {
    const auto [steps] = call.request.fields.first<1>();
    const unsigned baud = steps.number() * baud_per_step;
    if (std::ranges::count(baud_rates, baud) == 0) {
        return Failure(Cause::bad_value, "the rate is ", baud,
                       ", but must be 9600, 19200, 38400, 57600 or 115200");
    }
    call.context.board.set_baud(baud);
    return success;
}

Outcome set_region(DeviceCall& call) {
    const auto [region] = call.request.fields.first<1>();
    if (!setting::region.allows(region.byte())) {
        return Failure(Cause::bad_value, "there is no region ", region.byte());
    }
    setting::region.store(call.device.config.eeprom, region.byte());
    return success;
}

Outcome scan(DeviceCall& call) {
    const Byte channels = channel_counts[setting::region.value(call.device.config.eeprom)];
    const bool is_for_jammers = Opcode{call.request.frame.opcode()} == Opcode::scan_jammer;
    give(call, std::array<Byte, 2>{0, low_byte(channels - 1)});
    call.data.insert(call.data.end(), channels, is_for_jammers ? jammer_level : rssi_level);
    return success;
}

Outcome control_io(DeviceCall& call) {
    const auto [action_field, number, value] = call.request.fields.first<3>();
    const IoAction action{action_field.byte()};
    Pin& pin = call.device.pins[number.byte() - 1];
    Byte result = 1;
    if (action == IoAction::read) {
        result = pin.is_output ? pin.level : 0;
    } else if (value.byte() > 1) {
        return Failure(Cause::bad_value, "value is ", value.byte(), ", but must be 0 to 1");
    } else if (action == IoAction::set_direction) {
        pin.is_output = value.byte() == 1;
    } else {
        pin.level = value.byte();
    }
    return give(call, std::array{action_field.byte(), number.byte(), result});
}

}  // namespace uhfsim::m100
