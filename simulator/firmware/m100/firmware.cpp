#include "simulator/firmware/m100/firmware.hpp"

#include "simulator/firmware/m100/handlers.hpp"

namespace uhfsim::m100 {
namespace {

Outcome dispatch(DeviceCall& call) {
    Eeprom& eeprom = call.device.config.eeprom;
    Selection& selection = call.device.selection;
    const ByteView data = call.request.frame.data;
    const auto power = bytes_from(eeprom, setting::power, setting::power);
    const auto channel = bytes_from(eeprom, setting::channel, setting::channel);
    const auto demodulator = bytes_from(eeprom, setting::mixer_gain, setting::threshold);

    // clang-format off
    switch (Opcode{call.request.frame.opcode()}) {
        case Opcode::list: return list(call);
        case Opcode::start_reading: return start_reading(call);
        case Opcode::stop_reading: return stop_reading(call);

        case Opcode::set_select: return set_select(call);
        case Opcode::get_select: return give(call, selection.select);
        case Opcode::set_select_mode: selection.mode = SelectMode{data[0]}; break;
        case Opcode::set_query: selection.query = static_cast<std::uint16_t>(big_endian(data)); break;
        case Opcode::get_query:
            return give(call, std::array{low_byte(selection.query >> bits_per_byte), low_byte(selection.query)});

        case Opcode::read: return read(call);
        case Opcode::write: return write(call);
        case Opcode::lock: return lock(call);
        case Opcode::kill: return kill(call);
        case Opcode::read_protect: return read_protect(call);
        case Opcode::set_eas: return set_eas(call);
        case Opcode::eas_alarm: return eas_alarm(call);
        case Opcode::change_config: return change_config(call);
        case Opcode::monza_qt: return monza_qt(call);
        case Opcode::permalock: return permalock(call);

        case Opcode::version: return version(call);
        case Opcode::set_power: return store(call, power);
        case Opcode::get_power: return give(call, power);
        case Opcode::set_baud: return set_baud(call);
        case Opcode::sleep:
            call.context.outputs.fall_asleep();
            return stop_reading(call);
        case Opcode::set_sleep_time:
            setting::sleep_time.store(eeprom, data[0]);
            return give(call, data);
        case Opcode::set_region: return set_region(call);
        case Opcode::get_region: return give(call, std::array{setting::region.value(eeprom)});
        case Opcode::set_channel: return store(call, channel);
        case Opcode::get_channel: return give(call, channel);
        case Opcode::set_hopping: setting::hopping.store_flag(eeprom, data[0] != 0); break;
        case Opcode::set_hop_channels: setting::hop_channels.store_list(eeprom, data.subspan(1)); break;
        case Opcode::set_demodulator: return store(call, demodulator);
        case Opcode::get_demodulator: return give(call, demodulator);
        case Opcode::scan_jammer: case Opcode::scan_rssi: return scan(call);
        case Opcode::control_io: return control_io(call);
        // An idle module obeys every command, and no tag here notices a carrier.
        case Opcode::set_idle: case Opcode::set_carrier: break;
    }
    // clang-format on
    return success;
}

Byte tag_error(const Request& request, TagError error) {
    const auto base = [&] {
        // clang-format off
        switch (Opcode{request.frame.opcode()}) {
            case Opcode::read: return Error::read_base;
            case Opcode::write: return Error::write_base;
            case Opcode::lock: return Error::lock_base;
            case Opcode::kill: return Error::kill_base;
            default: return Error::other_base;
        }
        // clang-format on
    };
    return low_byte(static_cast<Byte>(base()) + static_cast<Byte>(error));
}

Byte error_for(const Failure& failure, const Request& request) {
    if (comes_before_radio(failure.cause) && failure.cause != Cause::no_antenna) {
        return static_cast<Byte>(failure.cause == Cause::bad_value ? Error::bad_value
                                                                   : Error::bad_command);
    }
    const bool has_tried_access =
        Opcode{request.frame.opcode()} != Opcode::kill && request.number("password") != 0;
    if (failure.reason == Reason::wrong_password && has_tried_access) {
        return static_cast<Byte>(Error::wrong_password);
    }
    if (failure.cause == Cause::overrun) {
        return tag_error(request, TagError::overrun);
    }
    if (failure.cause == Cause::write_protected || failure.reason == Reason::locked) {
        return tag_error(request, failure.reason ? TagError::locked : TagError::other);
    }
    return failure.cause == Cause::zero_kill_password
               ? tag_error(request, TagError::other)
               : static_cast<Byte>(silence_of(*request.command));
}

void append_failure(DeviceCall& call, Byte code, bool shows_tag) {
    call.data.resize(shows_tag ? call.tag_size : 0);
    call.data.insert(call.data.begin(), code);
    append_frame(call.reply,
                 {call.request.frame.framing, static_cast<Byte>(FrameType::reply),
                  static_cast<Byte>(ReplyOpcode::failure)},
                 call.data);
}

}  // namespace

std::unique_ptr<uhfsim::Firmware> Config::make_firmware() const {
    return std::make_unique<Firmware>(*this);
}

void Config::agree_with_baud(unsigned baud) {
    setting::baud.store(eeprom, std::ranges::find(baud_rates, baud) - baud_rates.begin());
}

RadioSettings radio_settings_of(const Device& device) {
    return {antenna_bit(1), setting::power.wide_value(device.config.eeprom) / hundredths_per_dbm,
            "the module has only antenna 1"};
}

std::shared_ptr<const DialectConfig> Firmware::config() const {
    return std::make_shared<Config>(device_.config);
}

std::vector<SettingsView> Firmware::settings(const Board& /*board*/) const {
    return {{setting::all, copy_of(device_.config.eeprom), copy_of(device_.config.eeprom)}};
}

DeviceCall Firmware::start_call(const Request& request, Context& context, Bytes& reply) {
    if (!context.is_rehearsal) {
        device_.last_request = context.now;
    }
    scratch_.clear();
    return {context, request, device_, reply, scratch_, request.frame.opcode()};
}

Outcome Firmware::answer(const Request& request, Context& context, Bytes& reply) {
    DeviceCall call = start_call(request, context, reply);
    Outcome outcome = request.flaw == Flaw::none ? dispatch(call) : failure_of(request);
    if (outcome) {
        // A tag that is too far away to be written counts as one that is not there.
        const bool shows_tag = outcome->reason || outcome->cause != Cause::no_tag;
        append_failure(call, error_for(*outcome, request), shows_tag);
    } else if (request.command->has_reply && request.command->target != Target::listing) {
        if (call.data.size() == call.tag_size) {
            call.data.push_back(0);
        }
        append_frame(reply, {framing(), static_cast<Byte>(FrameType::reply), call.reply_opcode},
                     call.data);
    }
    return outcome;
}

void Firmware::refuse(const Request& request, Byte code, Context& context, Bytes& reply) {
    DeviceCall call = start_call(request, context, reply);
    const Error error{code};
    const bool is_of_reader =
        error == Error::bad_value || error == Error::bad_command || error == Error::hopping_failed;
    if (request.flaw == Flaw::none && request.field("password") && !is_of_reader) {
        Radio radio = call.radio();
        address_tag(call, radio);
    }
    append_failure(call, code, true);
}

void Firmware::configure(const SettingChange& change, Board& board) {
    change.store_in(device_.config.eeprom);
    if (change.parameter == &setting::baud) {
        board.set_baud(baud_rates[setting::baud.value(device_.config.eeprom)]);
    }
}

void Firmware::restart(const Context& context) {
    device_.selection = {};
    device_.pins = {};
    device_.rounds.stop();
    device_.last_round = {};
    device_.last_request = context.now;
    device_.silence = {};
}

Micros Firmware::sleep_due() const {
    const Micros sleep_time = setting::sleep_time.duration(device_.config.eeprom);
    return sleep_time == Micros::zero()
               ? never
               : std::max(device_.last_request, device_.last_round) + sleep_time;
}

void Firmware::wake(Context& context, Micros rounds_from) {
    if (device_.rounds.take_round(context.now, rounds_from) && context.outputs.admit_round()) {
        run_round(device_, context, scratch_);
    }
    if (sleep_due() <= context.now) {
        context.outputs.fall_asleep();
    }
}

}  // namespace uhfsim::m100
