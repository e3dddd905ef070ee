#include "simulator/firmware/vi83/automatic.hpp"

#include "protocol/vi83/record.hpp"

namespace uhfsim::vi83 {
namespace {

bool waits_for_trigger(const Device& device) {
    return device.mode == Mode::trigger || device.mode == Mode::trigger2;
}

void send_card(Device& device, const Sighting& sighting, Outputs& outputs) {
    const Eeprom& eeprom = device.config.eeprom;
    const Tag& tag = sighting.tag;
    const bool from_user = setting::id_source.as<IdSource>(eeprom) == IdSource::user;
    const CardNumber card = card_number_of(tag, from_user ? tag.user_data() : tag.id(),
                                           setting::id_start.value(eeprom));
    const auto output = setting::output.as<Output>(eeprom);
    if (output != Output::wiegand26 && output != Output::wiegand34) {
        const FrameBuffer record = encode_record(sighting.antenna, card);
        outputs.send_record({.bytes = record,
                             .layout = "ascii",
                             .checksum_offset = record.size() - 1,
                             .framing = device.config.framing(),
                             .tag = {tag.name, tag.id()}});
        return;
    }
    const auto format = output == Output::wiegand26 ? WiegandFormat::bits26 : WiegandFormat::bits34;
    outputs.send_wiegand(
        encode_wiegand(format, big_endian(card)),
        pulse_timing(setting::pulse_width.duration(eeprom), setting::pulse_period.duration(eeprom)),
        tag.name);
    device.silence.note(Silence::wiegand, outputs,
                        "the vi83 output is set to Wiegand, so the host gets no records");
}

void store_record(Config& config, const StoredRecord& record) {
    if (config.records.size() == max_records) {
        config.records.pop_front();
    }
    config.records.push_back(record);
}

void report(Device& device, const Sighting& sighting, Context& context) {
    Config& config = device.config;
    const TagId id = sighting.tag.disclose(sighting.tag.id());
    if (setting::whitelist_only.is_on(config.eeprom) && !config.whitelist.contains(id)) {
        device.silence.note(Silence::filtered, context.outputs, "tag \"", sighting.tag.name,
                            "\" is not on the whitelist");
        return;
    }
    if (setting::repeat_filter.is_on(config.eeprom) &&
        !device.repeat_filter.passes(id, context.now,
                                     setting::repeat_time.duration(config.eeprom))) {
        return;
    }
    store_record(config,
                 {to_timestamp(context.calendar + config.clock_offset), sighting.antenna, id});
    send_card(device, sighting, context.outputs);
    if (setting::beep_on_read.is_on(config.eeprom)) {
        context.outputs.beep();
    }
}

}  // namespace

TagTypes chosen_types(Byte bits) {
    TagTypes types = 0;
    if ((bits & type_bit_6b) != 0) {
        types |= type_bit(TagType::iso6b);
    }
    if ((bits & (type_bit_epc_c1 | type_bit_gen2)) != 0) {
        types |= type_bit(TagType::gen2);
    }
    if ((bits & type_bit_6d) != 0) {
        types |= type_bit(TagType::iso6d);
    }
    return types;
}

CardNumber card_number_of(const Tag& tag, ByteView source, std::size_t start) {
    CardNumber card;
    card.append_fitted(tag.disclose(slice(source, start, card_number_size)), card_number_size);
    return card;
}

void set_automatic(Device& device, bool on, const Context& context) {
    const Eeprom& eeprom = device.config.eeprom;
    const bool is_triggered = context.board.trigger_high == setting::trigger_high.is_on(eeprom);
    device.automatic = on;
    if (on && (is_triggered || !waits_for_trigger(device))) {
        device.rounds.start(context.now, setting::interval_times[setting::interval.value(eeprom)]);
    } else {
        device.rounds.stop();
    }
}

void follow_trigger(Device& device, const Context& context) {
    if (waits_for_trigger(device)) {
        set_automatic(device, device.automatic, context);
    }
}

TagTypes round_types_of(const Device& device) {
    return chosen_types(setting::tag_types.value(device.config.eeprom));
}

void run_round(Device& device, Context& context) {
    const TagTypes types = round_types_of(device);
    Radio radio(context, radio_settings_of(device));
    bool saw_any = false;
    radio.scan_round(types, device.rounds.interval(), [&](const Sighting& sighting) {
        saw_any = true;
        report(device, sighting, context);
        return Look::further;
    });
    if (!saw_any) {
        device.silence.note_empty_round(radio, types, context.outputs);
    }
}

}  // namespace uhfsim::vi83
