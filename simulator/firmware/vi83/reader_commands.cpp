#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/vi83/automatic.hpp"
#include "simulator/firmware/vi83/handlers.hpp"

namespace uhfsim::vi83 {
namespace {

void store(DeviceCall& call, const Parameter& parameter, FieldValue value) {
    call.device.config.eeprom[parameter.address] = value.byte();
}

void copy(FieldValue value, std::span<Byte> target) {
    std::copy_n(value.bytes.begin(), target.size(), target.begin());
}

}  // namespace

Outcome set_baud(Call& call) {
    const auto [code] = call.fields<1>();
    call.context.board.set_baud(baud_rates[code.number()]);
    return success;
}

Outcome version(DeviceCall& call) {
    call.data.append(call.device.config.version);
    return success;
}

Outcome set_relays(Call& call) {
    const auto [relays] = call.fields<1>();
    call.context.board.relays.set_all(relays.byte(), call.context.outputs);
    return success;
}

Outcome set_power(DeviceCall& call) {
    const auto [power] = call.fields<1>();
    store(call, setting::power, power);
    return success;
}

Outcome set_channels(DeviceCall& call) {
    const auto [first, last] = call.fields<2>();
    store(call, setting::first_channel, first);
    store(call, setting::last_channel, last);
    return success;
}

Outcome read_parameters(DeviceCall& call) {
    call.data.append(parameters_of(call.device.config, call.context.board.baud));
    return success;
}

Outcome write_parameters(DeviceCall& call) {
    const auto [parameters] = call.fields<1>();
    for (const Parameter* parameter : setting::checked) {
        const Byte value = parameters.bytes[parameter->address];
        if (!parameter->allows(value)) {
            return Failure(Cause::bad_value, "parameter ", parameter->address, " (",
                           parameter->name, ") cannot be ", value);
        }
    }
    copy(parameters, call.device.config.eeprom);
    note_out_of_range(setting::all, parameters.bytes, 0, eeprom_size, call.context.outputs);
    call.context.board.set_baud(baud_rates[setting::baud.value(parameters.bytes)]);
    return success;
}

Outcome set_antennas(DeviceCall& call) {
    const auto [mask] = call.fields<1>();
    store(call, setting::antennas, mask);
    return success;
}

Outcome restart(DeviceCall& call) {
    call.context.board.restart = Restart::opening_relays;
    return success;
}

Outcome set_automatic(DeviceCall& call) {
    const auto [on] = call.fields<1>();
    set_automatic(call.device, on.number() == 1, call.context);
    return success;
}

Outcome set_network(DeviceCall& call) {
    const auto [ip, port, mask, gateway] = call.fields<4>();
    Network& network = call.device.config.network;
    copy(ip, network.ip);
    copy(port, network.port);
    copy(mask, network.mask);
    copy(gateway, network.gateway);
    return success;
}

Outcome get_network(DeviceCall& call) {
    const Network& network = call.device.config.network;
    call.data.append(network.ip);
    call.data.append(network.port);
    call.data.append(network.mask);
    call.data.append(network.gateway);
    return success;
}

Outcome set_mac(DeviceCall& call) {
    const auto [mac] = call.fields<1>();
    copy(mac, call.device.config.network.mac);
    return success;
}

Outcome get_mac(DeviceCall& call) {
    call.data.append(call.device.config.network.mac);
    return success;
}

}  // namespace uhfsim::vi83
