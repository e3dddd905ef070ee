#include "protocol/a0/commands.hpp"
#include "simulator/firmware/a0/automatic.hpp"
#include "simulator/firmware/a0/handlers.hpp"

namespace uhfsim::a0 {
namespace {

Outcome check_eeprom_range(std::size_t address, std::size_t count) {
    if (address + count <= eeprom_size) {
        return success;
    }
    return Failure(Cause::bad_value, count, " bytes from address ", HexByte{low_byte(address)},
                   " run past the end of the EEPROM");
}

void store_settings(DeviceCall& call, std::size_t address, ByteView values) {
    Eeprom& eeprom = call.device.config.eeprom;
    std::ranges::copy(values, eeprom.begin() + address);
    note_out_of_range(setting::all, eeprom, address, values.size(), call.context.outputs);
    if (baud_address - address < values.size() && !stored_baud(eeprom)) {
        call.context.outputs.explain_setting(Sentence(
            "the host stored ", eeprom[baud_address],
            " for the baud code, which is out of range (0 to 4); the rate stays as it is"));
    }
}

}  // namespace

Outcome version(DeviceCall& call) {
    call.data.append(call.device.config.version);
    return success;
}

Outcome restart(DeviceCall& call) {
    call.context.board.restart = Restart::opening_relays;
    return success;
}

Outcome stop_reading(DeviceCall& call) {
    call.device.stopped = true;
    call.device.rounds.stop();
    return success;
}

Outcome buzzer(DeviceCall& call) {
    const auto [control] = call.fields<1>();
    if (control.number() <= 1) {
        call.device.config.beep_on_read = control.number() == 1;
    } else {
        call.context.outputs.beep();
    }
    return success;
}

Outcome relay(DeviceCall& call) {
    const auto [state] = call.fields<1>();
    call.context.board.relays.set_first(state.number() == 1, call.context.outputs);
    return success;
}

Outcome trigger_state(DeviceCall& call) {
    call.data.push(is_triggered(call.device, call.context.board) ? 1 : 0);
    return success;
}

Outcome set_baud(DeviceCall& call) {
    const auto [code] = call.fields<1>();
    call.context.board.set_baud(baud_rates[code.number()]);
    return success;
}

Outcome write_setting(DeviceCall& call) {
    const auto [address, value] = call.fields<2>();
    store_settings(call, address.number(), value.bytes);
    return success;
}

Outcome read_setting(DeviceCall& call) {
    const auto [address] = call.fields<1>();
    call.data.append(address.bytes);
    call.data.push(call.device.config.eeprom[address.number()]);
    return success;
}

Outcome write_settings(DeviceCall& call) {
    const auto [count, address, values] = call.fields<3>();
    if (auto failure = check_eeprom_range(address.number(), count.number())) {
        return failure;
    }
    store_settings(call, address.number(), values.bytes);
    return success;
}

Outcome read_settings(DeviceCall& call) {
    const auto [count, address] = call.fields<2>();
    if (auto failure = check_eeprom_range(address.number(), count.number())) {
        return failure;
    }
    call.data.append(call.request.frame.data);
    call.data.append(slice(call.device.config.eeprom, address.number(), count.number()));
    return success;
}

}  // namespace uhfsim::a0
