#include "simulator/scenario/vf747/section.hpp"

#include "simulator/firmware/vf747/device.hpp"
#include "simulator/scenario/bit_mask.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/settings.hpp"

namespace uhfsim::embedded {
extern const std::string_view vf747_schema;
}

namespace uhfsim::vf747 {
namespace {

constexpr auto section_keys =
    keys("version", "addressed", "follow_output", "clock_offset", "settings", "basic", "automatic",
         "factory_basic", "factory_automatic", "filter", "region", "reader_id");

// Gives the baud rate, if the section states one.
std::optional<unsigned> read_blocks(const Mapping& section, Blocks& blocks) {
    const std::size_t baud_address = setting::baud.address;
    const Mapping settings = settings_of(section, "vf747 settings", names_in(setting::all));
    const bool is_named = read_named_settings(settings, setting::basic, blocks.basic)[baud_address];
    const auto named_baud = baud_in(blocks.basic);
    read_named_settings(settings, setting::automatic, blocks.automatic);
    const bool is_given =
        read_bytes(section, "basic", blocks.basic, Addresses::decimal)[baud_address];
    read_bytes(section, "automatic", blocks.automatic, Addresses::decimal);
    if (is_named && baud_in(blocks.basic) != named_baud) {
        section.require("basic").fail(
            "offset 0 and `settings` give two different baud rates; a reader has one");
    }
    return is_named || is_given ? baud_in(blocks.basic) : std::nullopt;
}

std::shared_ptr<DialectConfig> read_section(const Mapping& section, BaudClaims& baud) {
    auto config = std::make_shared<Config>();
    if (const auto version = section.find("version")) {
        version->hex_into(config->version);
    }
    section.read_flag("addressed", config->addressed);
    section.read_flag("follow_output", config->follows_output);
    if (const auto offset = section.find("clock_offset")) {
        config->clock_offset = offset->offset();
    }
    baud = {.stated = read_blocks(section, config->blocks),
            .usual = vi83::baud_rates[setting::baud.initial],
            .least = vi83::baud_rates[least_baud_code]};
    read_bytes(section, "factory_basic", config->factory.basic, Addresses::decimal);
    read_bytes(section, "factory_automatic", config->factory.automatic, Addresses::decimal);
    config->filter = read_bit_mask(Mapping(section.or_nothing("filter"), "filter", bit_mask_keys),
                                   UINT16_MAX, max_filter_bits);
    if (const auto region = section.find("region")) {
        config->region = FixedBytes<region_size>(region->hex(1, region_size));
        if (config->region.size() != 1 && config->region.size() != region_size) {
            region->fail("wanted 1 or ", region_size, " bytes of hex");
        }
    }
    if (const auto id = section.find("reader_id")) {
        id->hex_into(config->reader_id);
    }
    return config;
}

void write_section(const DialectConfig& any, unsigned baud, KeyWriter& keys) {
    const auto& config = static_cast<const Config&>(any);
    Config usual;
    usual.agree_with_baud(baud);
    keys.put_hex("version", config.version, usual.version);
    keys.put("addressed", config.addressed, usual.addressed);
    keys.put("follow_output", config.follows_output, usual.follows_output);
    keys.put("clock_offset", format_duration(config.clock_offset), format_duration({}));
    KeyWriter settings(keys.form());
    name_settings(settings, setting::basic, config.blocks.basic, usual.blocks.basic);
    name_settings(settings, setting::automatic, config.blocks.automatic, usual.blocks.automatic);
    keys.put_if_any("settings", settings.take());
    write_bytes(keys, "basic", config.blocks.basic, usual.blocks.basic, Addresses::decimal);
    write_bytes(keys, "automatic", config.blocks.automatic, usual.blocks.automatic,
                Addresses::decimal);
    write_bytes(keys, "factory_basic", config.factory.basic, usual.factory.basic,
                Addresses::decimal);
    write_bytes(keys, "factory_automatic", config.factory.automatic, usual.factory.automatic,
                Addresses::decimal);
    keys.put("filter", bit_mask_json(config.filter), bit_mask_json(usual.filter));
    keys.put_hex("region", config.region, usual.region);
    keys.put_hex("reader_id", config.reader_id, usual.reader_id);
}

}  // namespace

const Section& section() {
    static const Section described{.dialect = dialect,
                                   .keys = section_keys,
                                   .settings = setting::all,
                                   .schema = embedded::vf747_schema,
                                   .read = read_section,
                                   .write = write_section,
                                   .samples = samples};
    return described;
}

}  // namespace uhfsim::vf747
