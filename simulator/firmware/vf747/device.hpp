#pragma once

#include "protocol/bit_mask.hpp"
#include "protocol/vf747/dialect.hpp"
#include "simulator/firmware/vf747/parameters.hpp"
#include "simulator/firmware/vf747/tag_table.hpp"
#include "simulator/firmware/vi83/tag_handlers.hpp"

namespace uhfsim::vf747 {

struct Blocks {
    Block basic = default_block(setting::basic);
    Block automatic = default_block(setting::automatic);
};

struct Config final : DialectConfig {
    Framing framing() const override { return dialect.framing(addressed ? 1 : 0); }
    std::unique_ptr<uhfsim::Firmware> make_firmware() const override;
    void agree_with_baud(unsigned baud) override;
    unsigned most_power() const override {
        return std::max<unsigned>(most_dbm, setting::power.value(blocks.basic));
    }

    Blocks blocks;
    Blocks factory;
    std::array<Byte, 4> version{0x01, 0x00, 0x02, 0x00};
    bool addressed = false;
    bool follows_output = false;
    Micros clock_offset{};  // From the world's calendar.
    BitMask filter;         // Automatic reading takes only the IDs that hold these bits.
    FixedBytes<region_size> region{
        std::array<Byte, region_size>{0x01}};  // Some firmware has one byte.
    std::array<Byte, reader_id_size> reader_id{'1', '2', '3', '4', '5', '6', '7', '8', '9', '0'};
};

struct Device {
    Config config;

    // A restart renews the rest.
    WorkMode work_mode = WorkMode::command;
    Block active{};  // The automatic block as it was when reading last started.
    bool automatic = false;
    AntennaMask command_antennas = 0;
    vi83::Lists lists{.counts_all_words = true};
    TagTable table;
    bool owes_table = false;  // Its records are to follow the reply.
    RoundTimer rounds;
    RoundTimer reports;
    bool has_sent_since_report = false;
    Micros next_card_time{};
    SilenceNotes silence;
    Routing noted_routing = Routing::as_real;
};

void store_baud(Block& basic, unsigned baud);
// Rounds and commands each have their antennas. A mask of zero selects the first.
RadioSettings radio_settings_of(const Device& device);
RecordRoute record_route_of(const Device& device);

}  // namespace uhfsim::vf747
