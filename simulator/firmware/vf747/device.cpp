#include "simulator/firmware/vf747/device.hpp"

namespace uhfsim::vf747 {

void store_baud(Block& basic, unsigned baud) {
    setting::baud.store(basic,
                        std::ranges::find(vi83::baud_rates, baud) - vi83::baud_rates.begin());
}

void Config::agree_with_baud(unsigned baud) {
    if (baud_in(blocks.basic)) {
        store_baud(blocks.basic, baud);
    }
}

RadioSettings radio_settings_of(const Device& device) {
    const AntennaMask antennas =
        device.automatic ? setting::antennas.value(device.active) : device.command_antennas;
    return {antennas == 0 ? antenna_bit(1) : antennas,
            setting::power.value(device.config.blocks.basic),
            device.automatic ? "automatic reading uses those in the setting `antennas`"
                             : "commands use those that command 0A has selected"};
}

RecordRoute record_route_of(const Device& device) {
    using enum RecordRoute::Way;
    // By the value of `output`.
    constexpr std::array ways{serial, serial, network, nowhere, nowhere};
    const Block& block = device.automatic ? device.active : device.config.blocks.automatic;
    return {ways[setting::output.value(block)],
            static_cast<std::uint16_t>(setting::host_port.wide_value(block)),
            device.config.follows_output};
}

}  // namespace uhfsim::vf747
