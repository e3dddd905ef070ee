#include "simulator/firmware/uhf18/family.hpp"

#include "simulator/firmware/uhf18/statuses.hpp"

namespace uhfsim::uhf18 {

void FamilyConfig::agree_with_baud(unsigned baud) {
    setting::baud.store(eeprom, std::ranges::find(baud_rates, baud) - baud_rates.begin());
}

void FamilyCall::send_frame(Status early) {
    FrameBuffer status_and_data;
    status_and_data.push(static_cast<Byte>(early));
    status_and_data.append(data);
    append_frame(reply, header, status_and_data);
    data.clear();
}

TagTypes FamilyFirmware::round_types() const {
    return type_bit(setting::tag_type.as<TagType>(eeprom()));
}

bool FamilyFirmware::obeys(std::optional<Byte> wanted) const {
    return wanted == broadcast_address || wanted == address();
}

Outcome FamilyFirmware::admit(const Request& request) const {
    if (request.flaw == Flaw::bad_checksum || request.flaw == Flaw::unknown_command) {
        return failure_of(request);
    }
    if (!only_answers() && !works_while_reading(*request.command)) {
        return Failure(Cause::wrong_mode, "the reader's mode is ", mode_name(),
                       "; set_work_mode with mode 00 makes it take this command");
    }
    return success;
}

Outcome FamilyFirmware::answer(const Request& request, Context& context, Bytes& reply) {
    FrameBuffer data;
    // The header is made first: a new address holds only from after the reply.
    FamilyCall call{{context, request, radio_settings(), data},
                    stored(),
                    reply,
                    {request.frame.framing, 0, request.frame.opcode(), address()}};
    Outcome outcome = admit(request);
    outcome = outcome ? outcome : run(call);
    if (!outcome || call.replies_though_it_fails) {
        call.send_frame(call.status);
        return outcome;
    }
    if (outcome->cause == Cause::no_antenna && !checks_antenna()) {
        outcome->cause = Cause::no_tag;
    }
    // A handler has set the status where only its command has that failure.
    const Status status = call.status != Status::ok ? call.status : status_for(*outcome, request);
    append_failure(request, status, tag_error_for(*outcome), reply);
    return outcome;
}

void FamilyFirmware::refuse(const Request& request, Byte code, Context& /*context*/, Bytes& reply) {
    append_failure(request, Status{code}, TagError::other, reply);
}

void FamilyFirmware::append_failure(const Request& request, Status status, TagError error,
                                    Bytes& reply) const {
    const Byte opcode = status == Status::refused ? refusal_opcode : request.frame.opcode();
    const std::array data{static_cast<Byte>(status), static_cast<Byte>(error)};
    append_frame(reply, {request.frame.framing, 0, opcode, address()},
                 ByteView(data).first(status == Status::tag_error ? 2 : 1));
}

void FamilyFirmware::configure(const SettingChange& change, Board& board) {
    change.store_in(stored().eeprom);
    if (change.parameter == &setting::baud) {
        board.set_baud(baud_rates[setting::baud.value(eeprom())]);
    }
}

void FamilyFirmware::restart(const Context& context) {
    rounds_.silence = {};
    start_reading(context);
}

void FamilyFirmware::start_reading(const Context& context) {
    rounds_.repeat_filter.clear();
    rounds_.timer.stop();
    if (setting::mode.as<Mode>(eeprom()) == Mode::timed) {
        rounds_.timer.start(context.now, interval());
    } else {
        trigger_changed(context);
    }
}

void FamilyFirmware::trigger_changed(const Context& context) {
    const Mode mode = setting::mode.as<Mode>(eeprom());
    if (mode != Mode::trigger_low && mode != Mode::trigger_high) {
        return;
    }
    if (context.board.trigger_high == (mode == Mode::trigger_high)) {
        rounds_.timer.start(context.now, interval());
    } else {
        rounds_.timer.stop_at(context.now + setting::off_delay.duration(eeprom()));
    }
}

void FamilyFirmware::wake(Context& context, Micros rounds_from) {
    if (rounds_.timer.take_round(context.now, rounds_from) && context.outputs.admit_round()) {
        run_round(rounds_, context);
    }
}

bool passes_repeat_filter(Rounds& rounds, const Eeprom& eeprom, const Tag& tag, Micros now) {
    const Micros period = setting::repeat_time.duration(eeprom);
    return period == Micros::zero() ||
           rounds.repeat_filter.passes(tag.disclose(tag.id()), now, period);
}

void beep_for_read(const Eeprom& eeprom, Outputs& outputs) {
    if (setting::beep_on_read.is_on(eeprom)) {
        outputs.beep();
    }
}

void send_record(Rounds& rounds, const FamilyConfig& config, ByteView data, const Tag* tag,
                 Outputs& outputs) {
    const Framing own = config.framing();
    rounds.record.clear();
    append_frame(rounds.record, {own, 0, record_opcode, setting::address.value(config.eeprom)},
                 data);
    outputs.send_record({.bytes = rounds.record,
                         .layout = tag != nullptr ? "tag" : "eas",
                         .framing = own,
                         .is_frame = true,
                         .tag = tag != nullptr ? TagLabel{tag->name, tag->id()} : TagLabel()});
    beep_for_read(config.eeprom, outputs);
}

}  // namespace uhfsim::uhf18
