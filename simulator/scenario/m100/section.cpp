#include "simulator/scenario/m100/section.hpp"

#include "simulator/firmware/m100/device.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/settings.hpp"

namespace uhfsim::embedded {
extern const std::string_view m100_schema;
}

namespace uhfsim::m100 {
namespace {

constexpr auto text_keys = keys("hardware_version", "software_version", "manufacturer");
constexpr auto section_keys = join_keys(keys("framing"), text_keys, keys("settings"));
constexpr std::array framing_names{formats[0].tag, formats[1].tag};

std::string read_text(const Value& value) {
    if (!is_version_text(value.text())) {
        value.fail("wanted 1 to ", longest_version_text, " printable ASCII characters, but found ",
                   quote(value.text()));
    }
    return value.text();
}

std::shared_ptr<DialectConfig> read_section(const Mapping& section, BaudClaims& baud) {
    auto config = std::make_shared<Config>();
    if (const auto framing = section.find("framing")) {
        config->format = framing->one_of(framing_names);
    }
    for (std::size_t kind = 0; kind < text_keys.size(); ++kind) {
        section.read_if(text_keys[kind], config->texts[kind], read_text);
    }
    const GivenBytes given =
        read_named_settings(settings_of(section, "m100 settings", names_in(setting::all)),
                            setting::all, config->eeprom);
    baud = {.usual = baud_rates[setting::baud.initial], .least = baud_rates.front()};
    if (given[setting::baud.address]) {
        baud.stated = baud_rates[setting::baud.value(config->eeprom)];
    }
    return config;
}

void write_section(const DialectConfig& any, unsigned baud, KeyWriter& keys) {
    const auto& config = static_cast<const Config&>(any);
    Config usual;
    usual.agree_with_baud(baud);
    keys.put("framing", framing_names[config.format], framing_names[usual.format]);
    for (std::size_t kind = 0; kind < text_keys.size(); ++kind) {
        keys.put(text_keys[kind], config.texts[kind], usual.texts[kind]);
    }
    KeyWriter settings(keys.form());
    always_name_settings(settings, setting::all, config.eeprom, usual.eeprom);
    keys.put_if_any("settings", settings.take());
}

}  // namespace

const Section& section() {
    static const Section described{.dialect = dialect,
                                   .keys = section_keys,
                                   .settings = setting::all,
                                   .schema = embedded::m100_schema,
                                   .read = read_section,
                                   .write = write_section,
                                   .samples = samples};
    return described;
}

}  // namespace uhfsim::m100
