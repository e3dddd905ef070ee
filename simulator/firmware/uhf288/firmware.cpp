#include "simulator/firmware/uhf288/firmware.hpp"

#include "simulator/firmware/uhf18/handlers.hpp"
#include "simulator/firmware/uhf288/handlers.hpp"

namespace uhfsim::uhf288 {
namespace {

constexpr std::size_t query_size = 2;

Outcome reply_with(Call& call, ByteView bytes) {
    call.data.append(bytes);
    return success;
}

Outcome dispatch(FamilyCall& call, Device& device) {
    // clang-format off
    switch (Opcode{call.request.frame.opcode()}) {
        case Opcode::list: return list(call, device);
        case Opcode::identify: return uhf288::identify(call);
        case Opcode::read: return uhf18::read(call);
        case Opcode::write: return uhf18::write(call);
        case Opcode::write_epc: return uhf18::write_epc(call);
        case Opcode::kill: return uhf18::kill(call);
        case Opcode::set_lock: return uhf18::set_lock(call);

        case Opcode::list_to_buffer: return list_to_buffer(call, device);
        case Opcode::read_buffer: return read_buffer(call, device);
        case Opcode::count_buffer:
            call.data.append_big_endian(device.buffer.size(), sizeof(std::uint16_t));
            return success;
        case Opcode::clear_buffer:
            device.buffer.clear();
            return success;
        case Opcode::set_buffer_width:
            device.buffer.clear();
            return uhf18::store(call, setting::wide_buffer);
        case Opcode::get_buffer_width:
            return reply_with(call, std::array{setting::wide_buffer.value(call.config.eeprom)});

        case Opcode::set_region: return uhf18::set_region(call, setting::band);
        case Opcode::set_address: return uhf18::store(call, setting::address);
        case Opcode::set_scan_time: return uhf18::store(call, setting::scan_time);
        case Opcode::set_baud: return uhf18::set_baud(call);
        case Opcode::buzzer: return uhf18::buzzer(call);
        case Opcode::set_power: return set_in_use(call, setting::power, device.power);
        case Opcode::set_antennas: return set_in_use(call, setting::antennas, device.antennas);
        case Opcode::set_beep: return set_beep(call);
        case Opcode::set_antenna_check: return uhf18::store(call, setting::antenna_check);
        case Opcode::get_reader_id: return reply_with(call, device.config.reader_id);
        case Opcode::get_temperature: return get_temperature(call, device);
        case Opcode::measure_antenna: return measure_antenna(call);
        case Opcode::set_dense_mode: return set_dense_mode(call, device);
        case Opcode::write_automatic_parameters: return write_automatic_parameters(call, device);
        case Opcode::set_work_mode: return uhf18::store(call, setting::mode);
        case Opcode::get_work_mode: return get_work_mode(call, device);
        case Opcode::version: break;
    }
    // clang-format on
    return version(call, device);
}

}  // namespace

Config::Config() : FamilyConfig(setting::all) {
    version = {0x00, 0x16, 0x0C, 0x03};
    reserved.append(std::array<Byte, 2>{});
    tags_per_frame = 1;
    closing_frame = true;
}

std::unique_ptr<uhfsim::Firmware> Config::make_firmware() const {
    return std::make_unique<Firmware>(*this);
}

std::shared_ptr<const DialectConfig> Firmware::config() const {
    return std::make_shared<Config>(device_.config);
}

std::vector<SettingsView> Firmware::settings(const Board& /*board*/) const {
    Bytes in_use = copy_of(eeprom());
    setting::power.store(in_use, device_.power);
    setting::antennas.store(in_use, device_.antennas);
    return {{setting::all, copy_of(eeprom()), std::move(in_use)}};
}

RadioSettings Firmware::radio_settings() const {
    return {device_.antennas, device_.power,
            "the reader uses those in its setting `antennas`, or that command 3F has selected"};
}

void Firmware::restart(const Context& context) {
    device_.power = setting::power.value(eeprom());
    device_.antennas = setting::antennas.value(eeprom());
    device_.is_dense = false;
    device_.buffer.clear();
    FamilyFirmware::restart(context);
}

bool Firmware::works_while_reading(const Command& command) const {
    const Opcode opcode{command.opcode};
    return opcode == Opcode::version || opcode == Opcode::set_work_mode ||
           opcode == Opcode::get_work_mode;
}

Outcome Firmware::run(FamilyCall& call) {
    const Request& request = call.request;
    if (request.flaw != Flaw::none) {
        Failure failure = failure_of(request);
        // Real readers answer uhf18's bare listing so.
        if (request.command->target == Target::listing && request.frame.data.size() < query_size) {
            failure.cause = Cause::bad_value;
        }
        return failure;
    }
    Outcome outcome = dispatch(call, device_);
    if (Opcode{request.frame.opcode()} == Opcode::set_work_mode) {
        start_reading(call.context);
    }
    return outcome;
}

Micros Firmware::interval() const {
    return setting::interval_times[setting::interval.value(eeprom())];
}

void Firmware::run_round(uhf18::Rounds& rounds, Context& context) {
    uhf288::run_round(device_, rounds, Radio(context, radio_settings()), context);
}

}  // namespace uhfsim::uhf288
