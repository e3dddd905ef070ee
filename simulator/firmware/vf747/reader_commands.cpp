#include <utility>

#include "simulator/firmware/vf747/automatic.hpp"
#include "simulator/firmware/vf747/handlers.hpp"

namespace uhfsim::vf747 {
namespace {

constexpr Byte custom_region = 4;

void store_channels(Device& device, ByteView first_and_last) {
    setting::first_channel.store(device.config.blocks.basic, first_and_last[0]);
    setting::last_channel.store(device.config.blocks.basic, first_and_last[1]);
}

void take_up_baud(DeviceCall& call) {
    if (const auto baud = baud_in(call.device.config.blocks.basic)) {
        call.context.board.set_baud(*baud);
    }
}

}  // namespace

Outcome store(const Call& call, std::span<Byte> target) {
    const ByteView data = call.request.frame.data;
    std::copy(data.begin(), data.end(), target.begin());
    return success;
}

Outcome give(Call& call, ByteView bytes) {
    call.data.append(bytes);
    return success;
}

Outcome set_antennas(DeviceCall& call) {
    const auto [mask] = call.fields<1>();
    call.device.command_antennas = mask.number();
    return success;
}

Outcome set_power(DeviceCall& call) {
    const auto [dbm] = call.fields<1>();
    const unsigned power = std::clamp<unsigned>(dbm.number(), least_dbm, most_dbm);
    setting::power.store(call.device.config.blocks.basic, power);
    if (power != dbm.number()) {
        call.context.outputs.explain_setting(
            Sentence("the host asked for power ", dbm.number(), ", which is out of range (",
                     least_dbm, " to ", most_dbm, " dBm); the reader took ", power));
    }
    return success;
}

Outcome set_channels(DeviceCall& call) {
    store_channels(call.device, call.request.frame.data);
    return success;
}

Outcome set_region(DeviceCall& call) {
    const auto [region, channels] = call.fields<2>();
    call.device.config.region = FixedBytes<region_size>(call.request.frame.data);
    if (region.byte() != custom_region) {
        store_channels(call.device, channels.bytes);
    }
    return success;
}

Outcome write_parameters(DeviceCall& call) {
    Block& basic = call.device.config.blocks.basic;
    store(call, basic);
    take_up_baud(call);
    if (!baud_in(basic)) {
        call.context.outputs.explain_setting(
            Sentence("the host stored ", setting::baud.stored(basic),
                     " for baud, which is out of range (4 to 8); the rate stays as it is"));
    }
    note_out_of_range(setting::basic.subspan(1), basic, 0, block_size, call.context.outputs);
    return success;
}

Outcome write_automatic_parameters(DeviceCall& call) {
    note_out_of_range(setting::automatic, call.request.frame.data, 0, block_size,
                      call.context.outputs);
    return store(call, call.device.config.blocks.automatic);
}

Outcome restore_factory_settings(DeviceCall& call) {
    Config& config = call.device.config;
    const Blocks old = std::exchange(config.blocks, config.factory);
    std::copy_n(&old.basic[setting::mac.address], setting::mac.size(),
                &config.blocks.basic[setting::mac.address]);
    take_up_baud(call);
    return restart(call);
}

Outcome restart(DeviceCall& call) {
    call.context.board.restart = Restart::keeping_relays;
    return success;
}

Outcome set_automatic(DeviceCall& call) {
    const auto [on] = call.fields<1>();
    set_automatic(call.device, on.number() == 1, call.context);
    return success;
}

Outcome set_filter(DeviceCall& call) {
    const auto [first_bit, bits, mask] = call.fields<3>();
    call.device.config.filter = {static_cast<std::uint16_t>(first_bit.number()),
                                 static_cast<std::uint16_t>(bits.number())};
    call.device.config.filter.mask.append(mask.bytes);
    return success;
}

Outcome get_filter(DeviceCall& call) {
    const BitMask& filter = call.device.config.filter;
    call.data.append_big_endian(filter.first_bit, sizeof filter.first_bit);
    call.data.append_big_endian(filter.bits, sizeof filter.bits);
    return give(call, filter.mask);
}

Outcome clear_table(DeviceCall& call) {
    call.device.table.clear();
    call.device.lists.clear();
    return success;
}

Outcome send_table(DeviceCall& call) {
    call.device.owes_table = true;
    return success;
}

Outcome read_table(DeviceCall& call) {
    const auto [first, wanted] = call.fields<2>();
    const std::span<const TableEntry> entries = call.device.table.entries();
    call.data.push(0);
    Byte& count = call.data[0];
    for (std::size_t index = first.number() - 1; index < entries.size() && count < wanted.number();
         ++index) {
        const FrameBuffer entry = table_entry_of(entries[index].tag);
        if (!call.has_room_for(entry.size())) {
            break;
        }
        call.data.append(entry);
        ++count;
    }
    if (count == 0) {
        call.data.push(0);
    }
    return success;
}

}  // namespace uhfsim::vf747
