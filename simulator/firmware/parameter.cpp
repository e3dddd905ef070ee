#include "simulator/firmware/parameter.hpp"

namespace uhfsim {

bool Parameter::allows(Byte stored) const {
    if (kind == Kind::choice) {
        return std::ranges::find(choices, stored, &Choice::value) != choices.end();
    }
    return stored >= min && stored <= max;
}

void store_defaults(ParameterTable table, std::span<Byte> eeprom) {
    for (const Parameter* parameter : table) {
        eeprom[parameter->address] = parameter->initial;
        std::ranges::copy(parameter->initial_bytes, eeprom.subspan(parameter->address).begin());
    }
}

}  // namespace uhfsim
