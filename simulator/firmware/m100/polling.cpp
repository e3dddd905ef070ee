#include "simulator/firmware/m100/handlers.hpp"

namespace uhfsim::m100 {
namespace {

constexpr Byte usual_rssi = 0xC9;  // -55 dBm

void append_notice(Bytes& out, Framing framing, const Tag& tag) {
    FrameBuffer data;
    data.push(tag.signal.rssi != 0 ? tag.signal.rssi : usual_rssi);
    data.append(tag.gen2().bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word));
    data.append(tag.disclose(tag.id()));
    data.append_big_endian(gen2_crc(ByteView(data).subspan(1)), bytes_per_word);
    append_frame(out,
                 {framing, static_cast<Byte>(FrameType::notice), static_cast<Byte>(Opcode::list)},
                 data);
}

}  // namespace

Failure explain_absence(const Radio& radio, const Selection& selection, bool is_for_round) {
    return selection.is_narrow(is_for_round)
               ? radio.none_that(TagType::gen2, "the Select and the Query let take part")
               : radio.none_seen(TagType::gen2);
}

Outcome list(DeviceCall& call) {
    Radio radio = call.radio();
    const Selection& selection = call.device.selection;
    radio.scan(type_bit(TagType::gen2), [&](const Sighting& sighting) {
        if (selection.admits(sighting.tag.gen2(), true)) {
            append_notice(call.reply, call.request.frame.framing, sighting.tag);
            ++call.context.amount;
        }
        return Look::further;
    });
    return call.context.amount == 0 ? Outcome(explain_absence(radio, selection, true)) : success;
}

Outcome start_reading(DeviceCall& call) {
    Device& device = call.device;
    const Micros interval = setting::interval.duration(device.config.eeprom);
    device.last_round = call.context.now + (call.request.number("rounds") * interval);
    device.rounds.start(call.context.now, interval);
    device.rounds.stop_at(device.last_round + Micros(1));
    return success;
}

Outcome stop_reading(DeviceCall& call) {
    call.device.rounds.stop();
    call.device.last_round = {};
    return success;
}

void run_round(Device& device, Context& context, Bytes& scratch) {
    const Framing framing = device.config.framing();
    const auto send = [&](std::string_view name, TagLabel tag) {
        context.outputs.send_record(
            {.bytes = scratch, .layout = name, .framing = framing, .is_frame = true, .tag = tag});
    };
    Radio radio(context, radio_settings_of(device));
    bool saw_any = false;
    bool sent_any = false;
    radio.scan_round(
        type_bit(TagType::gen2), device.rounds.interval(), [&](const Sighting& sighting) {
            saw_any = true;
            if (const Tag& tag = sighting.tag; device.selection.admits(tag.gen2(), true)) {
                scratch.clear();
                append_notice(scratch, framing, tag);
                send("notice", {tag.name, tag.id()});
                sent_any = true;
            }
            return Look::further;
        });
    if (sent_any) {
        return;
    }
    scratch.clear();
    append_frame(
        scratch,
        {framing, static_cast<Byte>(FrameType::reply), static_cast<Byte>(ReplyOpcode::failure)},
        std::array{static_cast<Byte>(Error::no_tag)});
    send("no_tag", {});
    if (saw_any) {
        device.silence.note(Silence::filtered, context.outputs,
                            "the Select and the Query let no tag take part");
    } else {
        device.silence.note_empty_round(radio, type_bit(TagType::gen2), context.outputs);
    }
}

}  // namespace uhfsim::m100
