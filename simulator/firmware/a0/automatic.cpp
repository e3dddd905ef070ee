#include "simulator/firmware/a0/automatic.hpp"

namespace uhfsim::a0 {
namespace {

bool passes_repeat_filter(Device& device, const TagId& id, Micros now) {
    return !setting::repeat_filter.is_on(device.active) ||
           device.repeat_filter.passes(id, now, setting::repeat_time.duration(device.active));
}

void send_wiegand(Device& device, const TagId& id, const Tag& tag, Outputs& outputs) {
    // By the setting's value, from 1.
    constexpr std::array formats{WiegandFormat::bits26, WiegandFormat::bits34,
                                 WiegandFormat::bits32};
    const WiegandFormat format = formats[setting::wiegand_format.value(device.active) - 1];
    const ByteView id_end = ByteView(id).last(std::min(id.size(), sizeof(std::uint32_t)));
    outputs.send_wiegand(encode_wiegand(format, big_endian(id_end)),
                         pulse_timing(setting::pulse_width.duration(device.active),
                                      setting::pulse_period.duration(device.active)),
                         tag.name);
    device.silence.note(Silence::wiegand, outputs,
                        "the a0 output is set to Wiegand, so the host gets no records");
}

void send_record(const Device& device, const Reading& reading, const Tag& tag, Outputs& outputs) {
    const RecordLayout layout = device.config.record;
    const FrameBuffer bytes = record_of(device, reading);
    RecordView record{bytes, record_layout_names[static_cast<std::size_t>(layout)],
                      bytes.size() - 2};
    if (layout != RecordLayout::fixed) {
        record.length_offset = record_length_offset;
    }
    record.framing = framing;
    record.tag = {tag.name, tag.id()};
    outputs.send_record(record);
}

void report(Device& device, const Sighting& sighting, Context& context) {
    const Reading reading = reading_of(device, sighting);
    if (!passes_repeat_filter(device, reading.id, context.now)) {
        return;
    }
    if (setting::output.as<Output>(device.active) == Output::wiegand) {
        send_wiegand(device, reading.id, sighting.tag, context.outputs);
    } else {
        send_record(device, reading, sighting.tag, context.outputs);
    }
    if (device.config.beep_on_read) {
        context.outputs.beep();
    }
    if (setting::relay_on_read.is_on(device.active)) {
        const Micros release = context.now + setting::relay_time.duration(device.active);
        context.board.relays.hold_first_until(release, context.outputs);
    }
}

}  // namespace

RadioSettings radio_settings_of(const Device& device) {
    const AntennaMask all = setting::antennas.value(device.active);
    const AntennaMask lowest = all & (0U - all);
    const Byte power = setting::power.value(device.active);
    if (setting::antenna_mode.as<AntennaMode>(device.active) == AntennaMode::all) {
        return {all, power, "the reader uses those in its setting `antennas`"};
    }
    return {lowest, power,
            "the reader uses only the lowest in its setting `antennas`, unless `antenna_mode` is "
            "`all`"};
}

TagType reported_type(const Device& device) {
    const bool reads_6b = setting::tag_mode.as<TagMode>(device.active) == TagMode::single_6b;
    return reads_6b ? TagType::iso6b : TagType::gen2;
}

bool is_triggered(const Device& device, const Board& board) {
    return board.trigger_high == setting::trigger_high.is_on(device.active);
}

Reading reading_of(const Device& device, const Sighting& sighting) {
    const Tag& tag = sighting.tag;
    const bool wants_tid = setting::report_tid.is_on(device.active) && tag.type() == TagType::gen2;
    return {
        .id = tag.disclose(wants_tid ? tag.gen2().bank(Bank::tid) : tag.id()),
        .antenna = device.config.record_antenna_zero ? Byte{0} : sighting.antenna,
        .rssi = setting::report_rssi.is_on(device.active) ? tag.signal.rssi : Byte{0},
        .tenths_of_degrees = tag.signal.tenths_of_degrees,
    };
}

FrameBuffer record_of(const Device& device, const Reading& reading) {
    return encode_record(device.config.record, setting::device.value(device.active), reading);
}

void start_reading(Device& device, const Context& context) {
    device.rounds.stop();
    if (setting::mode.as<Mode>(device.active) == Mode::timed) {
        device.rounds.start(context.now, setting::interval.duration(device.active));
    } else {
        follow_trigger(device, context);
    }
}

void follow_trigger(Device& device, const Context& context) {
    if (setting::mode.as<Mode>(device.active) != Mode::trigger || device.stopped ||
        !setting::trigger_enabled.is_on(device.active)) {
        return;
    }
    if (is_triggered(device, context.board)) {
        device.rounds.start(context.now, setting::interval.duration(device.active));
    } else {
        device.rounds.stop_at(context.now + setting::off_delay.duration(device.active));
    }
}

TagTypes round_types_of(const Device& device) {
    return type_bit(reported_type(device));
}

void run_round(Device& device, Context& context) {
    const bool takes_all = setting::tag_mode.as<TagMode>(device.active) == TagMode::multi;
    const TagTypes types = round_types_of(device);
    Radio radio(context, radio_settings_of(device));
    bool saw_any = false;
    radio.scan_round(types, device.rounds.interval(), [&](const Sighting& sighting) {
        saw_any = true;
        report(device, sighting, context);
        return takes_all ? Look::further : Look::done;
    });
    if (!saw_any) {
        device.silence.note_empty_round(radio, types, context.outputs);
    }
}

}  // namespace uhfsim::a0
