#include "simulator/firmware/vf747/firmware.hpp"

#include <utility>

#include "simulator/firmware/vf747/automatic.hpp"
#include "simulator/firmware/vf747/handlers.hpp"
#include "simulator/firmware/vi83/handlers.hpp"

namespace uhfsim::vf747 {
namespace {

constexpr std::array<Byte, 2> module_version{0x06, 0x09};
constexpr std::array allowed_while_reading{
    Opcode::version,          Opcode::restart,
    Opcode::set_automatic,    Opcode::clear_table,
    Opcode::send_table,       Opcode::read_table,
    Opcode::write_parameters, Opcode::write_automatic_parameters};

// The bytes of the parameters from `first` to `last`.
std::span<Byte> bytes_from(Block& block, const Parameter& first, const Parameter& last) {
    return std::span(block).first(last.address + last.size()).subspan(first.address);
}

bool is_region(const Call& call) {
    return call.request.frame.data.size() == region_size;
}

Outcome dispatch(DeviceCall& call) {
    Config& config = call.device.config;
    vi83::Lists& lists = call.device.lists;
    const auto depth =
        bytes_from(config.blocks.basic, setting::modulation_depth, setting::modulation_depth);
    const auto network = bytes_from(config.blocks.basic, setting::ip, setting::gateway);
    const auto mac = bytes_from(config.blocks.basic, setting::mac, setting::mac);
    // clang-format off
    switch (Opcode{call.request.frame.opcode()}) {
        case Opcode::set_baud: return vi83::set_baud(call);
        case Opcode::set_relays: return vi83::set_relays(call);
        case Opcode::get_relays: return give(call, std::array{call.context.board.relays.closed()});
        case Opcode::set_power: return set_power(call);
        case Opcode::set_channels_or_region:
            return is_region(call) ? set_region(call) : set_channels(call);
        case Opcode::set_antennas: return set_antennas(call);
        case Opcode::read_parameters: return give(call, config.blocks.basic);
        case Opcode::write_parameters: return write_parameters(call);
        case Opcode::read_automatic_parameters: return give(call, config.blocks.automatic);
        case Opcode::write_automatic_parameters: return write_automatic_parameters(call);
        case Opcode::write_factory_parameters: return store(call, config.factory.basic);
        case Opcode::write_factory_automatic: return store(call, config.factory.automatic);
        case Opcode::restore_factory_settings: return restore_factory_settings(call);
        case Opcode::set_modulation_depth: return store(call, depth);
        case Opcode::get_modulation_depth: return give(call, depth);
        case Opcode::set_network: return store(call, network);
        case Opcode::get_network: return give(call, network);
        case Opcode::set_mac: return store(call, mac);
        case Opcode::get_mac: return give(call, mac);
        case Opcode::set_version: return store(call, config.version);
        case Opcode::module_version: return give(call, module_version);
        case Opcode::get_region: return give(call, config.region);
        case Opcode::set_reader_id: return store(call, config.reader_id);
        case Opcode::get_reader_id: return give(call, config.reader_id);
        case Opcode::set_time: return vi83::set_time(call, config.clock_offset);
        case Opcode::get_time: return vi83::get_time(call, config.clock_offset);
        case Opcode::restart: return restart(call);
        case Opcode::set_automatic: return set_automatic(call);
        case Opcode::set_filter: return set_filter(call);
        case Opcode::get_filter: return get_filter(call);
        case Opcode::clear_table: return clear_table(call);
        case Opcode::send_table: return send_table(call);
        case Opcode::read_table: return read_table(call);
        case Opcode::detect: return detect(call);
        case Opcode::read_first: return read_first(call);
        case Opcode::erase: return erase(call);
        case Opcode::protect_word: return protect_word(call);
        case Opcode::count_6b: return count_6b(call);
        case Opcode::read: return vi83::read(call);
        case Opcode::write: return vi83::write(call);
        case Opcode::write_epc: return vi83::write_epc(call);
        case Opcode::kill: return vi83::kill(call);
        case Opcode::set_eas: return vi83::set_eas(call);
        case Opcode::eas_alarm: return vi83::eas_alarm(call);
        case Opcode::read_protect: return vi83::read_protect(call);
        case Opcode::release_read_protection: return vi83::release_read_protection(call);
        case Opcode::write_bytewise_6b: return vi83::write_bytewise_6b(call);
        case Opcode::protect_6b: return vi83::protect_6b(call);
        case Opcode::get_protection_6b: return vi83::get_protection_6b(call);
        case Opcode::set_lock: return vi83::set_lock_by_either_code(call);
        case Opcode::list: return vi83::list_gen2(call, lists);
        case Opcode::list_more: return vi83::list_more(call, lists, TagType::gen2);
        case Opcode::list_6b: return vi83::list_all(call, lists, TagType::iso6b);
        case Opcode::select_6b: return vi83::select_6b(call, lists);
        case Opcode::list_more_6b: return vi83::list_more(call, lists, TagType::iso6b);
        case Opcode::read_6b: return vi83::read_blocks(call, TagType::iso6b);
        case Opcode::write_6b: return vi83::write_6b_at_any_address(call);
        case Opcode::version: break;
    }
    // clang-format on
    return give(call, config.version);
}

Error error_of(Cause cause, const Request& request) {
    // clang-format off
    switch (cause) {
        case Cause::unknown_command: return Error::unknown_command;
        case Cause::bad_checksum: return Error::bad_checksum;
        case Cause::wrong_mode: return Error::busy;
        case Cause::wrong_length: return Error::wrong_length;
        default: break;
    }
    // clang-format on
    return request.command->target == Target::reader ? Error::bad_value : Error::tag_failure;
}

}  // namespace

std::unique_ptr<uhfsim::Firmware> Config::make_firmware() const {
    return std::make_unique<Firmware>(*this);
}

std::shared_ptr<const DialectConfig> Firmware::config() const {
    return std::make_shared<Config>(device_.config);
}

std::vector<SettingsView> Firmware::settings(const Board& /*board*/) const {
    const auto& [basic, automatic] = device_.config.blocks;
    Block active_basic = basic;
    setting::work_mode.store(active_basic, static_cast<Byte>(device_.work_mode));
    return {{setting::basic, copy_of(basic), copy_of(active_basic), "basic"},
            {setting::automatic, copy_of(automatic), copy_of(device_.active), "automatic"}};
}

std::string_view Firmware::mode_name() const {
    return device_.automatic ? setting::mode.choice_name(device_.active) : "command";
}

RadioSettings Firmware::radio_settings() const {
    return radio_settings_of(device_);
}

TagTypes Firmware::round_types() const {
    return round_types_of(device_);
}

Outcome Firmware::run(const Request& request, Context& context, FrameBuffer& data) {
    if (request.command == nullptr) {
        // This firmware looks at the opcode before the checksum.
        Request unknown = request;
        unknown.flaw = Flaw::unknown_command;
        return failure_of(unknown);
    }
    const bool is_allowed =
        std::ranges::count(allowed_while_reading, Opcode{request.frame.opcode()}) > 0;
    if (request.flaw != Flaw::bad_checksum && device_.automatic && !is_allowed) {
        return vi83::busy_reading();
    }
    DeviceCall call{{context, request, radio_settings(), data}, device_};
    return request.flaw == Flaw::none ? dispatch(call) : failure_of(request);
}

Byte Firmware::error_for(Cause cause, const Request& request) const {
    return static_cast<Byte>(error_of(cause, request));
}

void Firmware::follow_reply(Context& context) {
    if (std::exchange(device_.owes_table, false)) {
        send_table(device_, context);
    }
}

void Firmware::configure(const SettingChange& change, Board& board) {
    Blocks& blocks = device_.config.blocks;
    const bool is_basic = std::ranges::count(setting::basic, change.parameter) > 0;
    change.store_in(is_basic ? blocks.basic : blocks.automatic);
    if (change.parameter == &setting::baud) {
        board.set_baud(baud_in(blocks.basic).value_or(board.baud));
    }
}

void Firmware::restart(const Context& context) {
    device_.command_antennas = antenna_bit(1);
    device_.lists.clear();
    device_.table.clear();
    device_.silence = {};
    device_.active = device_.config.blocks.automatic;
    device_.work_mode = setting::work_mode.as<WorkMode>(device_.config.blocks.basic);
    set_automatic(device_, device_.work_mode == WorkMode::automatic, context);
}

void Firmware::trigger_changed(const Context& context) {
    follow_trigger(device_, context);
}

void Firmware::wake(Context& context, Micros rounds_from) {
    if (device_.rounds.take_round(context.now, rounds_from) && context.outputs.admit_round()) {
        run_round(device_, context);
    }
    if (device_.reports.take_round(context.now, rounds_from)) {
        end_report_interval(device_, context);
    }
}

}  // namespace uhfsim::vf747
