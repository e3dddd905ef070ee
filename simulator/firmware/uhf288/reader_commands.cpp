#include "simulator/firmware/uhf18/handlers.hpp"
#include "simulator/firmware/uhf18/listing.hpp"
#include "simulator/firmware/uhf288/handlers.hpp"

namespace uhfsim::uhf288 {
namespace {

constexpr Byte until_restart_bit = 0x80;
constexpr Byte stores_dense_bit = 0x80;
constexpr Byte loss_of_an_antenna = 0x0E;
constexpr std::array<std::uint32_t, 2> frequency_steps{100, 125};  // In kHz.

// The fields of command 75 that come before its mask, and those after.
constexpr std::array parameters_before_mask{&setting::tag_type, &setting::interval,
                                            &setting::repeat_time, &setting::q, &setting::session};
constexpr std::array parameters_after_mask{&setting::tid_start, &setting::tid_words};

}  // namespace

Outcome version(FamilyCall& call, const Device& device) {
    uhf18::append_version(call, device.power);
    call.data.push(device.antennas);
    call.data.append(call.config.reserved);
    call.data.push(setting::antenna_check.value(call.config.eeprom));
    return success;
}

Outcome set_in_use(FamilyCall& call, const Parameter& kept, Byte& in_use) {
    const auto [given] = call.fields<1>();
    const Byte value = low_byte(given.byte() & ~until_restart_bit);
    if (!kept.allows(value)) {
        return Failure(Cause::bad_value, "bits 0 to 6 give ", kept.name, " ", value,
                       ", but must be ", kept.min, " to ", kept.max);
    }
    in_use = value;
    if ((given.byte() & until_restart_bit) == 0) {
        kept.store(call.config.eeprom, value);
    }
    return success;
}

Outcome set_beep(FamilyCall& call) {
    const auto [beep] = call.fields<1>();
    setting::beep_on_read.store_flag(call.config.eeprom, (beep.byte() & 1) != 0);
    return success;
}

Outcome get_temperature(FamilyCall& call, const Device& device) {
    call.data.push(device.config.temperature < 0 ? 0 : 1);
    call.data.push(low_byte(std::abs(device.config.temperature)));
    return success;
}

Outcome measure_antenna(FamilyCall& call) {
    const std::uint32_t frequency = call.request.number("kHz");
    if (std::ranges::none_of(frequency_steps,
                             [&](std::uint32_t step) { return frequency % step == 0; })) {
        return Failure(Cause::bad_value, frequency, " kHz is a multiple of neither 100 nor 125");
    }
    const AntennaMask antenna = antenna_bit(low_byte(call.request.number("port") + 1));
    call.data.push((call.context.board.connected_antennas & antenna) != 0 ? loss_of_an_antenna : 0);
    return success;
}

Outcome set_dense_mode(FamilyCall& call, Device& device) {
    if (const auto [dense] = call.fields<1>(); (dense.byte() & stores_dense_bit) != 0) {
        device.is_dense = (dense.byte() & 1) != 0;
    }
    call.data.push(device.is_dense ? 1 : 0);
    return success;
}

Outcome write_automatic_parameters(FamilyCall& call, Device& device) {
    uhf18::Eeprom wanted = call.config.eeprom;
    for (std::size_t index = 0; index < parameters_before_mask.size(); ++index) {
        const Parameter& parameter = *parameters_before_mask[index];
        const Byte value = call.request.fields[index].byte();
        if (!parameter.allows(value)) {
            return Failure(Cause::bad_value, parameter.name, " cannot be ", HexByte{value},
                           "; bits 0 to 5 of q are 0 to 15, and the session is 00 to 03 or FF");
        }
        parameter.store(wanted, value);
    }
    const uhf18::TidRange tid = uhf18::tid_range_in(call.request);
    setting::tid_start.store(wanted, tid.address);
    setting::tid_words.store(wanted, tid.words);
    call.config.eeprom = wanted;
    device.config.filter = filter_in(call.request);
    return success;
}

Outcome get_work_mode(FamilyCall& call, const Device& device) {
    const uhf18::Eeprom& eeprom = call.config.eeprom;
    const auto& [bank, mask] = device.config.filter;
    call.data.push(setting::mode.value(eeprom));
    for (const Parameter* parameter : parameters_before_mask) {
        call.data.push(parameter->value(eeprom));
    }
    call.data.push(static_cast<Byte>(bank));
    call.data.append_big_endian(mask.first_bit, sizeof mask.first_bit);
    call.data.push(low_byte(mask.bits));
    call.data.append_fitted(mask.mask, BitMask::most_bytes);
    for (const Parameter* parameter : parameters_after_mask) {
        call.data.push(parameter->value(eeprom));
    }
    return success;
}

}  // namespace uhfsim::uhf288
