#include "simulator/firmware/uhf18/firmware.hpp"

#include "simulator/firmware/uhf18/handlers.hpp"
#include "simulator/firmware/vi83/tag_handlers.hpp"

namespace uhfsim::uhf18 {
namespace {

Outcome dispatch(FamilyCall& call) {
    // clang-format off
    switch (Opcode{call.request.frame.opcode()}) {
        case Opcode::list: return list(call);
        case Opcode::identify: return identify(call);
        case Opcode::read: return read(call);
        case Opcode::write: case Opcode::write_block: return write(call);
        case Opcode::write_epc: return write_epc(call);
        case Opcode::kill: return kill(call);
        case Opcode::set_lock: return set_lock(call);
        case Opcode::erase: return erase(call);
        case Opcode::read_protect: case Opcode::read_protect_first: return read_protect(call);
        case Opcode::release_read_protection: return release_read_protection(call);
        case Opcode::get_read_protection: return get_read_protection(call);
        case Opcode::set_eas: return set_eas(call);
        case Opcode::eas_alarm: return vi83::eas_alarm(call);
        case Opcode::protect_word: return protect_word(call);

        case Opcode::identify_6b: return identify_6b(call);
        case Opcode::select_6b: return select_6b(call);
        case Opcode::read_6b: return read_6b(call);
        case Opcode::write_6b: return write_6b(call);
        case Opcode::get_protection_6b: return get_protection_6b(call);
        case Opcode::protect_6b: return protect_6b(call);

        case Opcode::set_region: return set_region(call, setting::band);
        case Opcode::set_address: return set_address(call);
        case Opcode::set_scan_time: return set_scan_time(call);
        case Opcode::set_baud: return set_baud(call);
        case Opcode::set_power: return store(call, setting::power);
        case Opcode::buzzer: return buzzer(call);
        case Opcode::set_wiegand: return store(call, setting::wiegand_format);
        case Opcode::set_work_mode: return set_work_mode(call);
        case Opcode::get_work_mode: return get_work_mode(call);
        case Opcode::set_eas_accuracy: return store(call, setting::eas_accuracy);
        case Opcode::set_syris_offset: return store(call, setting::syris_offset);
        case Opcode::set_off_delay: return set_off_delay(call);
        case Opcode::version: break;
    }
    // clang-format on
    return version(call);
}

}  // namespace

std::unique_ptr<uhfsim::Firmware> Config::make_firmware() const {
    return std::make_unique<Firmware>(*this);
}

std::shared_ptr<const DialectConfig> Firmware::config() const {
    return std::make_shared<Config>(config_);
}

std::vector<SettingsView> Firmware::settings(const Board& /*board*/) const {
    return {{setting::all, copy_of(config_.eeprom), copy_of(config_.eeprom)}};
}

RadioSettings Firmware::radio_settings() const {
    return {antenna_bit(1), setting::power.value(config_.eeprom),
            "this reader uses only antenna 1"};
}

void Firmware::restart(const Context& context) {
    next_card_time_ = {};
    FamilyFirmware::restart(context);
}

bool Firmware::works_while_reading(const Command& command) const {
    return command.target == Target::reader;
}

Outcome Firmware::run(FamilyCall& call) {
    Outcome outcome = call.request.flaw == Flaw::none ? dispatch(call) : failure_of(call.request);
    if (!outcome && Opcode{call.request.frame.opcode()} == Opcode::set_work_mode) {
        start_reading(call.context);
    }
    return outcome;
}

}  // namespace uhfsim::uhf18
