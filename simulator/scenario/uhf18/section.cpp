#include "simulator/scenario/uhf18/section.hpp"

#include "simulator/firmware/uhf18/firmware.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/settings.hpp"

namespace uhfsim::embedded {
extern const std::string_view uhf18_schema;
}

namespace uhfsim::uhf18 {
namespace {

constexpr auto section_keys = join_keys(family_keys, keys("eeprom"));

std::shared_ptr<DialectConfig> read_section(const Mapping& section, BaudClaims& baud) {
    auto config = std::make_shared<Config>();
    read_family_keys(section, setting::all, *config, baud);
    if (const auto reserved = section.find("reserved")) {
        config->reserved.append(reserved->hex(0, config->reserved.room()));
    }
    read_bytes(section, "eeprom", std::span(config->eeprom).first(work_block_size),
               Addresses::decimal);
    return config;
}

void write_section(const DialectConfig& any, unsigned baud, KeyWriter& keys) {
    const auto& config = static_cast<const Config&>(any);
    Config usual;
    usual.agree_with_baud(baud);
    write_family_keys(config, setting::all, usual, keys);
    write_bytes(keys, "eeprom", ByteView(config.eeprom).first(work_block_size), usual.eeprom,
                Addresses::decimal);
}

}  // namespace

void read_family_keys(const Mapping& section, ParameterTable table, FamilyConfig& config,
                      BaudClaims& baud) {
    if (const auto version = section.find("version")) {
        version->hex_into(config.version);
    }
    if (const auto tags = section.find("tags_per_frame")) {
        config.tags_per_frame = tags->byte(1);
    }
    section.read_flag("closing_frame", config.closing_frame);

    const std::string what = concat(config.framing().dialect->name, " settings");
    const GivenBytes given =
        read_named_settings(settings_of(section, what, names_in(table)), table, config.eeprom);
    baud = {.usual = usual_baud, .least = baud_rates.front()};
    if (given[setting::baud.address]) {
        baud.stated = baud_rates[setting::baud.value(config.eeprom)];
    }
}

void write_family_keys(const FamilyConfig& config, ParameterTable table, FamilyConfig& usual,
                       KeyWriter& keys) {
    keys.put_hex("version", config.version, usual.version);
    keys.put_hex("reserved", config.reserved, usual.reserved);
    keys.put("tags_per_frame", config.tags_per_frame, usual.tags_per_frame);
    keys.put("closing_frame", config.closing_frame, usual.closing_frame);
    KeyWriter settings(keys.form());
    always_name_settings(settings, table, config.eeprom, usual.eeprom);
    keys.put_if_any("settings", settings.take());
}

const Section& section() {
    static const Section described{.dialect = dialect,
                                   .keys = section_keys,
                                   .settings = setting::all,
                                   .schema = embedded::uhf18_schema,
                                   .read = read_section,
                                   .write = write_section,
                                   .samples = samples};
    return described;
}

}  // namespace uhfsim::uhf18
