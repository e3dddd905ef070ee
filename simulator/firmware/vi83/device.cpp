#include "simulator/firmware/vi83/device.hpp"

#include "protocol/vi83/commands.hpp"

namespace uhfsim::vi83 {

Eeprom parameters_of(const Config& config, unsigned baud) {
    Eeprom parameters = config.eeprom;
    const auto code = std::ranges::find(baud_rates, baud) - baud_rates.begin();
    parameters[setting::baud.address] = low_byte(code);
    return parameters;
}

RadioSettings radio_settings_of(const Device& device) {
    const AntennaMask selected = setting::antennas.value(device.config.eeprom);
    return {selected == 0 ? antenna_bit(1) : selected, setting::power.value(device.config.eeprom),
            "the reader uses those in its setting `antennas`, which command 0A sets"};
}

}  // namespace uhfsim::vi83
