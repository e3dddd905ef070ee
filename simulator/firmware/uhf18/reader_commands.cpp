#include "simulator/firmware/uhf18/handlers.hpp"

namespace uhfsim::uhf18 {
namespace {

// Each byte of a region has a channel in its low six bits, and half of the band above that.
constexpr unsigned channel_bits = 6;
constexpr unsigned channel_mask = (1U << channel_bits) - 1;
constexpr unsigned bands_per_high_step = 4;
constexpr Byte only_asks = 0xFF;

Outcome check_work_mode(const Eeprom& wanted) {
    if (setting::mode.as<Mode>(wanted) == Mode::command) {
        return success;
    }
    if (const unsigned source = setting::source.stored(wanted); !setting::source.allows(source)) {
        return Failure(Cause::bad_value, "source is ", source, ", but must be 0 to 6");
    }
    const bool sends_words = setting::tag_type.as<TagType>(wanted) == TagType::gen2 &&
                             !uses_wiegand(wanted) &&
                             setting::source.as<Source>(wanted) <= Source::user;
    if (const unsigned words = setting::words.stored(wanted);
        sends_words && !setting::words.allows(words)) {
        return Failure(Cause::bad_value, "words is ", words, ", but must be ", setting::words.min,
                       " to ", setting::words.max);
    }
    return success;
}

}  // namespace

Outcome store(FamilyCall& call, const Parameter& first) {
    const ByteView data = call.request.frame.data;
    std::copy(data.begin(), data.end(), &call.config.eeprom[first.address]);
    return success;
}

void append_version(FamilyCall& call, unsigned power) {
    const Eeprom& eeprom = call.config.eeprom;
    const unsigned band = setting::band.stored(eeprom);
    call.data.append(call.config.version);
    call.data.push(low_byte((band / bands_per_high_step << channel_bits) |
                            setting::last_channel.value(eeprom)));
    call.data.push(low_byte((band % bands_per_high_step << channel_bits) |
                            setting::first_channel.value(eeprom)));
    call.data.push(low_byte(power));
    call.data.push(eeprom[setting::scan_time.address]);
}

std::array<Byte, 3> region_in(ByteView high_and_low) {
    const unsigned high = high_and_low[0];
    const unsigned low = high_and_low[1];
    return {low_byte(((high >> channel_bits) * bands_per_high_step) + (low >> channel_bits)),
            low_byte(low & channel_mask), low_byte(high & channel_mask)};
}

Outcome set_region(FamilyCall& call, const Parameter& band) {
    const auto [number, first, last] = region_in(call.request.frame.data);
    if (!band.allows(number)) {
        return Failure(Cause::bad_value, "the reader has no band ", number);
    }
    const Byte highest = std::ranges::find(bands, number, &Band::number)->highest_channel;
    if (first > last || last > highest) {
        return Failure(Cause::bad_value, "the channels are ", first, " to ", last, ", but band ",
                       number, " has 0 to ", highest, ", and the first may not be over the last");
    }
    band.store(call.config.eeprom, number);
    setting::first_channel.store(call.config.eeprom, first);
    setting::last_channel.store(call.config.eeprom, last);
    return success;
}

Outcome set_baud(Call& call) {
    const auto [code] = call.fields<1>();
    if (!setting::baud.allows(code.byte())) {
        return Failure(Cause::bad_value, "baud code is ", code.byte(),
                       ", but must be 0, 1, 2, 5 or 6");
    }
    call.context.board.set_baud(baud_rates[code.byte()]);
    return success;
}

Outcome buzzer(Call& call) {
    const auto [on, off, times] = call.fields<3>();
    if (on.byte() != 0 && times.byte() != 0) {
        call.context.outputs.beep();
    }
    return success;
}

Outcome version(FamilyCall& call) {
    append_version(call, call.radio_settings.power);
    call.data.append(call.config.reserved);
    return success;
}

Outcome set_address(FamilyCall& call) {
    const auto [address] = call.fields<1>();
    setting::address.store(call.config.eeprom,
                           address.byte() == broadcast_address ? 0 : address.byte());
    return success;
}

Outcome set_scan_time(FamilyCall& call) {
    const auto [steps] = call.fields<1>();
    const Parameter& scan_time = setting::scan_time;
    scan_time.store(call.config.eeprom,
                    scan_time.allows(steps.byte()) ? steps.byte() : scan_time.initial);
    return success;
}

Outcome set_work_mode(FamilyCall& call) {
    Eeprom wanted = call.config.eeprom;
    const ByteView data = call.request.frame.data;
    std::copy(data.begin(), data.end(), &wanted[setting::mode.address]);
    if (Outcome failure = check_work_mode(wanted)) {
        return failure;
    }
    call.config.eeprom = wanted;
    return success;
}

Outcome get_work_mode(FamilyCall& call) {
    call.data.append(ByteView(call.config.eeprom).first(work_block_size));
    return success;
}

Outcome set_off_delay(FamilyCall& call) {
    if (const auto [seconds] = call.fields<1>(); seconds.byte() != only_asks) {
        store(call, setting::off_delay);
    }
    call.data.push(setting::off_delay.value(call.config.eeprom));
    return success;
}

}  // namespace uhfsim::uhf18
