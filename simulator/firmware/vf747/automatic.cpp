#include "simulator/firmware/vf747/automatic.hpp"

#include <utility>

#include "simulator/firmware/vi83/automatic.hpp"

namespace uhfsim::vf747 {
namespace {

constexpr Micros eas_relay_time = std::chrono::seconds(4);
constexpr Micros read_relay_time = std::chrono::seconds(2);
constexpr Micros least_card_gap = std::chrono::seconds(1);
constexpr std::size_t card_address_6b = 220;

bool uses_wiegand(const Device& device) {
    return setting::output.as<Output>(device.active) >= Output::wiegand26;
}

// Wiegand has cards of its own, whatever the condition.
bool reports(const Device& device, Condition wanted) {
    const auto condition = setting::report_condition.as<Condition>(device.active);
    const bool is_coming_or_going =
        wanted == Condition::on_arrival || wanted == Condition::on_departure;
    return !uses_wiegand(device) &&
           (condition == wanted || (condition == Condition::on_both && is_coming_or_going));
}

Sentence explain_routing(Routing routing, const RecordRoute& route) {
    if (routing == Routing::astray) {
        return Sentence(
            "records went to a client that a real reader's `output` would not reach; the vendor's "
            "programs lose step on those, and need `vf747: {follow_output: true}`");
    }
    if (route.way == RecordRoute::Way::network) {
        return Sentence(
            "records had nowhere to go, as `output` is network; set `output: rs232` for a pty or a "
            "serial port, or add --connect udp:127.0.0.1:",
            route.host_port);
    }
    return Sentence(
        "records had nowhere to go, as `output` is not network; use a pty or a serial port with "
        "`output: rs232`, or `output: network` with --connect udp:127.0.0.1:",
        route.host_port);
}

void send_record(Device& device, const Sightings& tag, std::string_view name, Outputs& outputs) {
    RecordView record{.layout = "rs485",
                      .framing = device.config.framing(),
                      .tag = {name, tag.id},
                      .route = record_route_of(device)};
    FrameBuffer bytes;
    if (setting::output.as<Output>(device.active) == Output::rs485) {
        const Byte antenna = tag.antennas == 0 ? 0 : lowest_antenna(tag.antennas);
        bytes = vi83::encode_record(antenna, tag.id);
    } else {
        const FrameBuffer text = text_of(tag, setting::format.as<TextFormat>(device.active));
        bytes = padded(text);
        record.layout = setting::format.choice_name(device.active);
        record.text_size = text.size();
    }
    record.bytes = bytes;
    record.checksum_offset = bytes.size() - 1;
    const Routing routing = outputs.send_record(record);
    if (routing != Routing::as_real && std::exchange(device.noted_routing, routing) != routing) {
        outputs.note(explain_routing(routing, record.route));
    }
}

void signal_read(const Device& device, Context& context) {
    if (setting::beep_on_read.is_on(device.config.blocks.basic)) {
        context.outputs.beep();
    }
    if (setting::relay_on_read.is_on(device.active)) {
        context.board.relays.hold_first_until(context.now + read_relay_time, context.outputs);
    }
}

void report_if(Condition condition, Device& device, const Sightings& tag, std::string_view name,
               Context& context) {
    if (reports(device, condition)) {
        send_record(device, tag, name, context.outputs);
        signal_read(device, context);
        device.has_sent_since_report = true;
    }
}

vi83::CardNumber card_of(const Tag& tag, const Block& active) {
    const std::size_t start = setting::id_start.value(active);
    if (setting::id_source.as<IdSource>(active) == IdSource::id) {
        return vi83::card_number_of(tag, tag.id(), start);
    }
    return tag.type() == TagType::gen2
               ? vi83::card_number_of(tag, tag.gen2().bank(Bank::tid), start)
               : vi83::card_number_of(tag, tag.blocks().memory(), card_address_6b);
}

void send_card(Device& device, const Tag& tag, Context& context) {
    const Block& active = device.active;
    const bool is_short = setting::output.as<Output>(active) == Output::wiegand26;
    context.outputs.send_wiegand(
        encode_wiegand(is_short ? WiegandFormat::bits26 : WiegandFormat::bits34,
                       big_endian(card_of(tag, active))),
        pulse_timing(setting::pulse_width.duration(active), setting::pulse_period.duration(active)),
        tag.name);
    signal_read(device, context);
    device.next_card_time = context.now + least_card_gap;
    device.silence.note(Silence::wiegand, context.outputs,
                        "the vf747 output is set to Wiegand, so the host gets no records");
}

bool is_wanted(Device& device, const Tag& tag, Outputs& outputs) {
    if (tag.id().empty() || tag.id().size() > max_id_words * bytes_per_word) {
        device.silence.note(Silence::wrong_length, outputs, "tag \"", tag.name,
                            "\" does not have an ID of 1 to ", max_id_words, " words");
        return false;
    }
    if (!device.config.filter.is_in(tag.id())) {
        device.silence.note(Silence::filtered, outputs, "tag \"", tag.name,
                            "\" does not pass the report filter");
        return false;
    }
    return true;
}

void take(Device& device, const Sighting& sighting, const vi83::Timestamp& time, Context& context) {
    const Tag& tag = sighting.tag;
    const Sightings read{time,
                         time,
                         1,
                         low_byte(sighting.antennas),
                         tag.type() == TagType::gen2 ? type_gen2 : type_6b,
                         tag.disclose(tag.id())};
    const auto [is_new, displaced] = device.table.note(
        read, tag.name, context.now, setting::table_size.wide_value(device.active));
    if (displaced) {
        report_if(Condition::on_departure, device, displaced->tag, displaced->name, context);
    }
    if (is_new) {
        report_if(Condition::on_arrival, device, read, tag.name, context);
    }
    report_if(Condition::every_read, device, read, tag.name, context);
    if (uses_wiegand(device) && context.now >= device.next_card_time) {
        send_card(device, tag, context);
    }
}

vi83::Timestamp time_now(const Device& device, const Context& context) {
    return vi83::to_timestamp(context.calendar + device.config.clock_offset);
}

void start_counts(Device& device, Micros now) {
    device.rounds.start(now, setting::interval_times[setting::interval.value(device.active)]);
    device.reports.start(now, setting::report_interval.duration(device.active));
    device.has_sent_since_report = false;
}

}  // namespace

void set_automatic(Device& device, bool on, const Context& context) {
    device.automatic = on;
    if (!on) {
        device.rounds.stop();
        device.reports.stop();
        return;
    }
    device.active = device.config.blocks.automatic;
    device.table.clear();
    device.next_card_time = context.now;
    start_counts(device, context.now);
    follow_trigger(device, context);
}

void follow_trigger(Device& device, const Context& context) {
    if (!device.automatic || setting::mode.as<Mode>(device.active) != Mode::trigger) {
        return;
    }
    if (context.board.trigger_high == setting::trigger_high.is_on(device.active)) {
        start_counts(device, context.now);
    } else {
        device.rounds.stop();
    }
}

TagTypes round_types_of(const Device& device) {
    return vi83::chosen_types(setting::tag_types.value(device.config.blocks.basic)) &
           ~type_bit(TagType::iso6d);
}

void run_round(Device& device, Context& context) {
    const TagTypes types = round_types_of(device);
    Radio radio(context, radio_settings_of(device));
    const vi83::Timestamp time = time_now(device, context);
    bool saw_any = false;
    radio.scan_round(types, device.rounds.interval(), [&](const Sighting& sighting) {
        saw_any = true;
        const Tag& tag = sighting.tag;
        if (is_wanted(device, tag, context.outputs)) {
            take(device, sighting, time, context);
        }
        if (tag.type() == TagType::gen2 && tag.gen2().raises_eas_alarm() &&
            setting::eas_alarm.is_on(device.active)) {
            context.board.relays.hold_first_until(context.now + eas_relay_time, context.outputs);
        }
        return Look::further;
    });
    if (!saw_any) {
        device.silence.note_empty_round(radio, types, context.outputs);
    }
    device.table.drop_unread_for(
        setting::hold_time.duration(device.active), context.now, [&](const TableEntry& entry) {
            report_if(Condition::on_departure, device, entry.tag, entry.name, context);
        });
}

void end_report_interval(Device& device, Context& context) {
    for (TableEntry& entry : device.table.entries()) {
        if (std::exchange(entry.is_read_since_report, false)) {
            report_if(Condition::each_interval, device, entry.tag, entry.name, context);
        }
    }
    const bool has_sent = std::exchange(device.has_sent_since_report, false);
    if (!has_sent && setting::heartbeat.is_on(device.active) && !uses_wiegand(device)) {
        const vi83::Timestamp time = time_now(device, context);
        send_record(device, {.first = time, .last = time}, "", context.outputs);
    }
}

void send_table(Device& device, Context& context) {
    for (const TableEntry& entry : device.table.entries()) {
        send_record(device, entry.tag, entry.name, context.outputs);
    }
}

}  // namespace uhfsim::vf747
