#include "simulator/firmware/a0/firmware.hpp"

#include "protocol/a0/commands.hpp"
#include "simulator/firmware/a0/automatic.hpp"
#include "simulator/firmware/a0/handlers.hpp"

namespace uhfsim::a0 {
namespace {

Outcome dispatch(DeviceCall& call) {
    // clang-format off
    switch (Opcode{call.request.frame.opcode()}) {
        case Opcode::identify: return identify(call);
        case Opcode::read: return read(call);
        case Opcode::read_at_antenna: return read_at_antenna(call);
        case Opcode::write: return write(call);
        case Opcode::write_words: return write_words(call);
        case Opcode::write_at_antenna: return write_at_antenna(call);
        case Opcode::write_epc_end: return write_epc_end(call);
        case Opcode::clear_epc: return clear_epc(call);
        case Opcode::read_tid: return read_tid(call);
        case Opcode::read_by_epc: return read_by_epc(call);
        case Opcode::write_by_epc: return write_by_epc(call);
        case Opcode::lock: return lock(call);
        case Opcode::kill: return kill(call);
        case Opcode::clear_buffer: return clear_buffer(call);
        case Opcode::read_buffer: return read_buffer(call);
        case Opcode::version: return version(call);
        case Opcode::restart: return restart(call);
        case Opcode::stop_work:
        case Opcode::stop_reading: return stop_reading(call);
        case Opcode::buzzer: return buzzer(call);
        case Opcode::relay: return relay(call);
        case Opcode::trigger_state: return trigger_state(call);
        case Opcode::set_baud: return set_baud(call);
        case Opcode::write_setting: return write_setting(call);
        case Opcode::read_setting: return read_setting(call);
        case Opcode::write_settings: return write_settings(call);
        case Opcode::read_settings: return read_settings(call);
        case Opcode::unlock_or_take_buffer: break;
    }
    // clang-format on
    return call.request.frame.data.empty() ? take_buffer(call) : unlock(call);
}

struct FailureReply {
    Byte head;
    Status status;
};

FailureReply reply_for(Cause cause, const Request& request) {
    switch (cause) {
        case Cause::bad_checksum:
            return {completion_head, Status::bad_checksum};
        case Cause::unknown_command:
        case Cause::wrong_length:
        case Cause::wrong_mode:
            return {completion_head, Status::bad_command};
        default:
            const bool is_for_reader = request.command->target == Target::reader;
            return {failure_head(*request.command),
                    is_for_reader ? Status::bad_value : Status::tag_failure};
    }
}

}  // namespace

std::unique_ptr<uhfsim::Firmware> Config::make_firmware() const {
    return std::make_unique<Firmware>(*this);
}

void Config::agree_with_baud(unsigned baud) {
    if (stored_baud(eeprom)) {
        store_baud(eeprom, baud);
    }
}

std::shared_ptr<const DialectConfig> Firmware::config() const {
    return std::make_shared<Config>(device_.config);
}

std::vector<SettingsView> Firmware::settings(const Board& /*board*/) const {
    return {{setting::all, copy_of(device_.config.eeprom), copy_of(device_.active)}};
}

std::string_view Firmware::mode_name() const {
    return setting::mode.choice_name(device_.active);
}

bool Firmware::obeys(std::optional<Byte> wanted) const {
    return wanted == broadcast_device || wanted == address();
}

Outcome Firmware::answer(const Request& request, Context& context, Bytes& reply) {
    const std::size_t buffered = device_.buffer.size();
    FrameBuffer data;
    DeviceCall call{{context, request, radio_settings_of(device_), data}, device_};
    Outcome outcome = request.flaw == Flaw::none ? dispatch(call) : failure_of(request);
    if (outcome) {
        const FailureReply failure = reply_for(outcome->cause, request);
        append_reply(failure.head, request, std::array{static_cast<Byte>(failure.status)}, reply);
        return outcome;
    }

    if (call.data.empty()) {
        call.data.push(static_cast<Byte>(Status::ok));
    }
    append_reply(request.command->reply_head, request, call.data, reply);
    for (const Reading& reading : std::span(device_.buffer).first(call.records)) {
        const FrameBuffer record = record_of(device_, reading);
        reply.insert(reply.end(), record.begin(), record.end());
    }
    if (context.is_rehearsal) {
        device_.buffer.resize(buffered);
    } else if (call.empties_buffer) {
        device_.buffer.clear();
    }
    return outcome;
}

void Firmware::refuse(const Request& request, Byte code, Context& /*context*/, Bytes& reply) {
    const Byte head = request.command != nullptr ? failure_head(*request.command) : completion_head;
    append_reply(head, request, std::array{code}, reply);
}

void Firmware::append_reply(Byte head, const Request& request, ByteView data, Bytes& reply) const {
    append_frame(reply, {framing(), head, request.frame.opcode(), address()}, data);
}

void Firmware::configure(const SettingChange& change, Board& /*board*/) {
    change.store_in(device_.config.eeprom);
}

void Firmware::restart(const Context& context) {
    context.board.baud = stored_baud(device_.config.eeprom).value_or(context.board.baud);
    device_.active = device_.config.eeprom;
    device_.buffer.clear();
    device_.repeat_filter.clear();
    device_.silence = {};
    device_.stopped = false;
    start_reading(device_, context);
}

void Firmware::baud_changed(unsigned baud) {
    store_baud(device_.config.eeprom, baud);
}

void Firmware::trigger_changed(const Context& context) {
    follow_trigger(device_, context);
}

bool Firmware::only_answers() const {
    return device_.stopped || setting::mode.as<Mode>(device_.active) == Mode::command;
}

RadioSettings Firmware::radio_settings() const {
    return radio_settings_of(device_);
}

TagTypes Firmware::round_types() const {
    return round_types_of(device_);
}

void Firmware::wake(Context& context, Micros rounds_from) {
    if (device_.rounds.take_round(context.now, rounds_from) && context.outputs.admit_round()) {
        run_round(device_, context);
    }
}

}  // namespace uhfsim::a0
