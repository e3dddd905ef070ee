#include "simulator/firmware/parameter.hpp"

#include "simulator/firmware/board.hpp"

namespace uhfsim {

void Parameter::store_list(std::span<Byte> eeprom, ByteView bytes) const {
    const std::span<Byte> own = eeprom.subspan(address, size());
    own[0] = low_byte(bytes.size());
    std::fill(std::copy(bytes.begin(), bytes.end(), own.begin() + 1), own.end(), 0);
}

void SettingChange::store_in(std::span<Byte> target) const {
    const Byte bits = parameter->own_bits();
    for (std::size_t offset = 0; offset < parameter->size(); ++offset) {
        const std::size_t address = parameter->address + offset;
        target[address] = low_byte((target[address] & ~bits) | (eeprom[address] & bits));
    }
}

void store_defaults(ParameterTable table, std::span<Byte> eeprom) {
    for (const Parameter* parameter : table) {
        parameter->store(eeprom, parameter->initial);
        std::ranges::copy(parameter->initial_bytes, eeprom.subspan(parameter->address).begin());
    }
}

void note_out_of_range(ParameterTable table, ByteView eeprom, std::size_t first, std::size_t count,
                       Outputs& outputs) {
    for (const Parameter* parameter : table) {
        const std::size_t address = parameter->address;
        if (address < first || address >= first + count ||
            parameter->allows(parameter->stored(eeprom))) {
            continue;
        }
        Sentence why("the host stored ", parameter->stored(eeprom), " for ", parameter->name,
                     ", which is out of range (");
        if (parameter->kind == Parameter::Kind::choice) {
            for (const Choice& choice : parameter->choices) {
                why.add(&choice == parameter->choices.data() ? "" : ", ", choice.value, " is ",
                        choice.name);
            }
        } else {
            why.add(parameter->min, " to ", parameter->max);
        }
        why.add("); it reads back, but acts as the default, ", parameter->initial);
        outputs.explain_setting(why);
    }
}

}  // namespace uhfsim
