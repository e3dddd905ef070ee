#include "simulator/firmware/parameter.hpp"

namespace uhfsim {

void store_defaults(ParameterTable table, std::span<Byte> eeprom) {
    for (const Parameter* parameter : table) {
        eeprom[parameter->address] = parameter->initial;
        std::ranges::copy(parameter->initial_bytes, eeprom.subspan(parameter->address).begin());
    }
}

}  // namespace uhfsim
