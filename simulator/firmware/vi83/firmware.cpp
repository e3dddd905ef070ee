#include "simulator/firmware/vi83/firmware.hpp"

#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/vi83/automatic.hpp"
#include "simulator/firmware/vi83/handlers.hpp"

namespace uhfsim::vi83 {
namespace {

Outcome dispatch(DeviceCall& call) {
    Lists& lists = call.device.lists;
    // clang-format off
    switch (Opcode{call.request.frame.opcode()}) {
        case Opcode::set_baud: return set_baud(call);
        case Opcode::set_relays: return set_relays(call);
        case Opcode::set_power: return set_power(call);
        case Opcode::set_channels: return set_channels(call);
        case Opcode::read_parameters: return read_parameters(call);
        case Opcode::write_parameters: return write_parameters(call);
        case Opcode::set_antennas: return set_antennas(call);
        case Opcode::restart: return restart(call);
        case Opcode::set_automatic: return set_automatic(call);
        case Opcode::set_time: return set_time(call, call.device.config.clock_offset);
        case Opcode::get_time: return get_time(call, call.device.config.clock_offset);
        case Opcode::whitelist_add: return whitelist_add(call);
        case Opcode::whitelist_remove: return whitelist_remove(call);
        case Opcode::whitelist_get: return whitelist_get(call);
        case Opcode::records_get: return records_get(call);
        case Opcode::records_clear: return records_clear(call);
        case Opcode::set_network: return set_network(call);
        case Opcode::get_network: return get_network(call);
        case Opcode::set_mac: return set_mac(call);
        case Opcode::get_mac: return get_mac(call);
        case Opcode::list: return list_gen2(call, lists);
        case Opcode::list_more: return list_more(call, lists, TagType::gen2);
        case Opcode::read: return read(call);
        case Opcode::write: return write(call);
        case Opcode::set_lock: return set_lock(call);
        case Opcode::write_epc: return write_epc(call);
        case Opcode::kill: return kill(call);
        case Opcode::set_eas: return set_eas(call);
        case Opcode::eas_alarm: return eas_alarm(call);
        case Opcode::read_protect: return read_protect(call);
        case Opcode::release_read_protection: return release_read_protection(call);
        case Opcode::list_6b: return list_all(call, lists, TagType::iso6b);
        case Opcode::select_6b: return select_6b(call, lists);
        case Opcode::list_more_6b: return list_more(call, lists, TagType::iso6b);
        case Opcode::read_6b: return read_blocks(call, TagType::iso6b);
        case Opcode::write_6b: return write_6b(call);
        case Opcode::write_bytewise_6b: return write_bytewise_6b(call);
        case Opcode::protect_6b: return protect_6b(call);
        case Opcode::get_protection_6b: return get_protection_6b(call);
        case Opcode::list_6d: return list_all(call, lists, TagType::iso6d);
        case Opcode::list_more_6d: return list_more(call, lists, TagType::iso6d);
        case Opcode::read_6d: return read_blocks(call, TagType::iso6d);
        case Opcode::write_6d: return write_6d(call);
        case Opcode::protect_6d: return protect_6d(call);
        case Opcode::get_protection_6d: return get_protection_6d(call);
        case Opcode::version: break;
    }
    // clang-format on
    return version(call);
}

Error error_of(Cause cause, bool terse) {
    const auto detailed = [&](Error error) { return terse ? Error::no_tag : error; };
    // clang-format off
    switch (cause) {
        case Cause::bad_checksum: return Error::bad_checksum;
        case Cause::unknown_command: return Error::unknown_command;
        case Cause::wrong_mode: return Error::busy;
        case Cause::wrong_length: return Error::wrong_length;
        case Cause::bad_value: return Error::bad_value;
        case Cause::no_antenna: return Error::no_antenna;
        case Cause::no_tag: return Error::no_tag;
        case Cause::read_protected: return detailed(Error::read_protected);
        case Cause::overrun: return detailed(Error::overrun);
        case Cause::zero_kill_password: return detailed(Error::zero_kill_password);
        case Cause::write_protected: return detailed(Error::write_protected);
        case Cause::wrong_password: return detailed(Error::wrong_password);
        case Cause::storage_full: break;
    }
    // clang-format on
    return Error::other;
}

}  // namespace

std::unique_ptr<uhfsim::Firmware> Config::make_firmware() const {
    return std::make_unique<Firmware>(*this);
}

std::shared_ptr<const DialectConfig> Firmware::config() const {
    return std::make_shared<Config>(device_.config);
}

std::vector<SettingsView> Firmware::settings(const Board& board) const {
    const Bytes stored = copy_of(parameters_of(device_.config, board.baud));
    Bytes active = stored;
    active[setting::mode.address] = static_cast<Byte>(device_.mode);
    return {{setting::all, stored, active}};
}

std::string_view Firmware::mode_name() const {
    return setting::modes[static_cast<std::size_t>(device_.mode)].name;
}

Outcome Firmware::run(const Request& request, Context& context, FrameBuffer& data) {
    const Opcode opcode{request.frame.opcode()};
    const bool is_known = request.flaw != Flaw::bad_checksum && request.command != nullptr;
    if (is_known && device_.automatic && opcode != Opcode::restart &&
        opcode != Opcode::set_automatic) {
        return busy_reading();
    }
    DeviceCall call{{context, request, radio_settings_of(device_), data}, device_};
    return request.flaw == Flaw::none ? dispatch(call) : failure_of(request);
}

Byte Firmware::error_for(Cause cause, const Request& /*request*/) const {
    return static_cast<Byte>(error_of(cause, device_.config.terse_errors));
}

void Firmware::configure(const SettingChange& change, Board& board) {
    if (change.parameter == &setting::baud) {
        board.set_baud(baud_rates[setting::baud.value(change.eeprom)]);
    } else {
        change.store_in(device_.config.eeprom);
    }
}

void Firmware::restart(const Context& context) {
    device_.lists.clear();
    device_.repeat_filter.clear();
    device_.silence = {};
    device_.mode = setting::mode.as<Mode>(device_.config.eeprom);
    set_automatic(device_, device_.mode != Mode::command, context);
}

void Firmware::trigger_changed(const Context& context) {
    follow_trigger(device_, context);
}

TagTypes Firmware::round_types() const {
    return round_types_of(device_);
}

void Firmware::wake(Context& context, Micros rounds_from) {
    if (device_.rounds.take_round(context.now, rounds_from) && context.outputs.admit_round()) {
        run_round(device_, context);
    }
}

}  // namespace uhfsim::vi83
