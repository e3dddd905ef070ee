#include "simulator/firmware/vi83/device.hpp"

#include "protocol/vi83/commands.hpp"

namespace uhfsim::vi83 {

Timestamp to_timestamp(CalendarTime time) {
    using namespace std::chrono;
    constexpr CalendarTime end = sys_days{year{first_year + UINT8_MAX + 1} / 1 / 1};
    const CivilTime civil = to_civil(std::clamp(time, calendar_start, end - 1s));
    return {low_byte(civil.year - first_year),
            low_byte(civil.month),
            low_byte(civil.day),
            low_byte(civil.hour),
            low_byte(civil.minute),
            low_byte(civil.second)};
}

std::optional<CalendarTime> from_timestamp(ByteView timestamp) {
    return to_calendar({first_year + timestamp[0], timestamp[1], timestamp[2], timestamp[3],
                        timestamp[4], timestamp[5]});
}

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
