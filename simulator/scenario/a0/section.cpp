#include "simulator/scenario/a0/section.hpp"

#include "simulator/firmware/a0/device.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/settings.hpp"

namespace uhfsim::embedded {
extern const std::string_view a0_schema;
}

namespace uhfsim::a0 {
namespace {

constexpr auto section_keys =
    keys("version", "record", "record_antenna_zero", "beep_on_read", "settings", "eeprom");

std::shared_ptr<DialectConfig> read_section(const Mapping& section, BaudClaims& baud) {
    auto config = std::make_shared<Config>();
    if (const auto version = section.find("version")) {
        version->hex_into(config->version);
    }
    if (const auto record = section.find("record")) {
        config->record = record->as<RecordLayout>(record_layout_names);
    }
    section.read_flag("record_antenna_zero", config->record_antenna_zero);
    section.read_flag("beep_on_read", config->beep_on_read);
    read_named_settings(settings_of(section, "a0 settings", names_in(setting::all)), setting::all,
                        config->eeprom);
    read_bytes(section, "eeprom", config->eeprom, Addresses::hex);
    baud.usual = stored_baud(config->eeprom).value_or(baud.usual);
    return config;
}

void write_section(const DialectConfig& any, unsigned baud, KeyWriter& keys) {
    const auto& config = static_cast<const Config&>(any);
    Config usual;
    usual.agree_with_baud(baud);
    keys.put_hex("version", config.version, usual.version);
    keys.put("record", name_in(record_layout_names, config.record),
             name_in(record_layout_names, usual.record));
    keys.put("record_antenna_zero", config.record_antenna_zero, usual.record_antenna_zero);
    keys.put("beep_on_read", config.beep_on_read, usual.beep_on_read);
    KeyWriter settings(keys.form());
    name_settings(settings, setting::all, config.eeprom, usual.eeprom);
    keys.put_if_any("settings", settings.take());
    write_bytes(keys, "eeprom", config.eeprom, usual.eeprom, Addresses::hex);
}

}  // namespace

const Section& section() {
    static const Section described{.dialect = dialect,
                                   .keys = section_keys,
                                   .settings = setting::all,
                                   .schema = embedded::a0_schema,
                                   .read = read_section,
                                   .write = write_section,
                                   .samples = samples};
    return described;
}

}  // namespace uhfsim::a0
