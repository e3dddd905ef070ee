#include "simulator/firmware/uhf18/firmware.hpp"

// The part of Firmware that reads by itself.
namespace uhfsim::uhf18 {
namespace {

constexpr std::size_t card_size = 4;
constexpr std::size_t short_card_size = 3;  // Of Wiegand 26.
constexpr Password no_password = 0;

// For 6B tags the setting does not count, and each tag gives its ID.
std::optional<Source> source_of(const Eeprom& eeprom) {
    const bool is_6b = setting::tag_type.as<TagType>(eeprom) == TagType::iso6b;
    return is_6b ? std::nullopt : std::optional(setting::source.as<Source>(eeprom));
}

std::optional<Bank> bank_of(const Eeprom& eeprom) {
    const std::optional<Source> source = source_of(eeprom);
    return source && *source <= Source::user ? std::optional(Bank{static_cast<Byte>(*source)})
                                             : std::nullopt;
}

// These two append to `out`, unless the tag refuses.
TagResult read_record(const Tag& tag, const Eeprom& eeprom, FrameBuffer& out) {
    if (const auto bank = bank_of(eeprom)) {
        return tag.gen2().read(*bank, setting::start.value(eeprom), setting::words.value(eeprom),
                               no_password, out);
    }
    out.append(tag.disclose(tag.id()));
    return std::nullopt;
}

TagResult read_card(const Tag& tag, const Eeprom& eeprom, FrameBuffer& out) {
    const bool is_in_bytes = setting::start_in_bytes.is_on(eeprom) || !source_of(eeprom);
    const std::size_t offset = setting::start.value(eeprom) * (is_in_bytes ? 1 : bytes_per_word);
    const auto bank = bank_of(eeprom);
    if (!bank) {
        out.append_fitted(slice(tag.disclose(tag.id()), offset, card_size), card_size);
        return std::nullopt;
    }
    const std::size_t skipped = offset % bytes_per_word;
    FrameBuffer words;
    const TagResult refusal = tag.gen2().read(
        *bank, offset / bytes_per_word, (card_size / bytes_per_word) + skipped, no_password, words);
    out.append(slice(words, skipped, card_size));
    return refusal;
}

}  // namespace

void Firmware::run_round(Rounds& rounds, Context& context) {
    const Eeprom& eeprom = config_.eeprom;
    const std::optional<Source> source = source_of(eeprom);
    if (uses_wiegand(eeprom) && source == Source::eas) {
        rounds.silence.note(
            Silence::wiegand, context.outputs,
            "the uhf18 output is set to Wiegand, over which source eas sends nothing");
        return;
    }
    if (uses_wiegand(eeprom) && context.now < next_card_time_) {
        return;
    }
    const bool sends_only_one = uses_wiegand(eeprom) || source == Source::eas;
    Radio radio(context, radio_settings());
    bool saw_any = false;
    radio.scan_round(round_types(), rounds.timer.interval(), [&](const Sighting& sighting) {
        saw_any = true;
        const bool is_sent = report(sighting.tag, rounds, context);
        return source == Source::single || (is_sent && sends_only_one) ? Look::done : Look::further;
    });
    if (!saw_any) {
        rounds.silence.note_empty_round(radio, round_types(), context.outputs);
    }
}

bool Firmware::report(const Tag& tag, Rounds& rounds, Context& context) {
    const Eeprom& eeprom = config_.eeprom;
    const std::optional<Source> source = source_of(eeprom);
    if (source == Source::eas) {
        if (tag.gen2().raises_eas_alarm()) {
            send_record(rounds, config_, std::array{static_cast<Byte>(Status::eas_alarm)}, nullptr,
                        context.outputs);
        }
        return tag.gen2().raises_eas_alarm();
    }

    FrameBuffer data;
    data.push(static_cast<Byte>(Status::ok));
    if (const Outcome failure = outcome_of(uses_wiegand(eeprom) ? read_card(tag, eeprom, data)
                                                                : read_record(tag, eeprom, data))) {
        rounds.silence.note(Silence::filtered, context.outputs, "tag \"", tag.name,
                            "\" does not give the words that the settings `source`, `start` and "
                            "`words` ask for: ",
                            failure->why.view());
        return false;
    }
    if (source != Source::list && !passes_repeat_filter(rounds, eeprom, tag, context.now)) {
        return false;
    }
    if (uses_wiegand(eeprom)) {
        send_card(ByteView(data).last(card_size), tag, rounds, context);
    } else {
        send_record(rounds, config_, data, &tag, context.outputs);
    }
    return true;
}

void Firmware::send_card(ByteView number, const Tag& tag, Rounds& rounds, Context& context) {
    const Eeprom& eeprom = config_.eeprom;
    const bool is_short = setting::wiegand_format.value(eeprom) == 0;
    FixedBytes<card_size> card(number.last(is_short ? short_card_size : card_size));
    if (setting::low_byte_first.is_on(eeprom)) {
        std::reverse(&card[0], &card[0] + card.size());
    }
    context.outputs.send_wiegand(
        encode_wiegand(is_short ? WiegandFormat::bits26 : WiegandFormat::bits34, big_endian(card)),
        pulse_timing(setting::pulse_width.duration(eeprom), setting::pulse_period.duration(eeprom)),
        tag.name);
    beep_for_read(eeprom, context.outputs);
    next_card_time_ = context.now + setting::wiegand_gap.duration(eeprom);
    rounds.silence.note(Silence::wiegand, context.outputs,
                        "the uhf18 output is set to Wiegand, so the host gets no records");
}

}  // namespace uhfsim::uhf18
