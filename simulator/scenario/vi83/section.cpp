#include "simulator/scenario/vi83/section.hpp"

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/settings.hpp"
#include "simulator/scenario/vi83/stores.hpp"

namespace uhfsim::embedded {
extern const std::string_view vi83_schema;
}

namespace uhfsim::vi83 {
namespace {

constexpr auto section_keys = keys("version", "addressed", "terse_errors", "settings", "eeprom",
                                   "whitelist", "records", "network", "clock_offset");
constexpr auto network_keys = keys("ip", "port", "mask", "gateway", "mac");

void read_ipv4(const Mapping& network, std::string_view key, Ipv4& target) {
    if (const auto value = network.find(key)) {
        value->ipv4_into(target);
    }
}

void read_network(const Value& value, Network& target) {
    const Mapping network(value, "network", network_keys);
    read_ipv4(network, "ip", target.ip);
    read_ipv4(network, "mask", target.mask);
    read_ipv4(network, "gateway", target.gateway);
    if (const auto port = network.find("port")) {
        store_big_endian(target.port, port->number(0, UINT16_MAX));
    }
    if (const auto mac = network.find("mac")) {
        mac->hex_into(target.mac);
    }
}

Json network_json(const Network& network) {
    return {{"ip", format_ipv4(network.ip)},
            {"port", big_endian(network.port)},
            {"mask", format_ipv4(network.mask)},
            {"gateway", format_ipv4(network.gateway)},
            {"mac", to_hex(network.mac)}};
}

// Gives the baud rate, if the section states one.
std::optional<unsigned> read_eeprom(const Mapping& section, Eeprom& eeprom) {
    const std::size_t address = setting::baud.address;
    const Mapping settings = settings_of(section, "vi83 settings", names_in(setting::all));
    const bool is_named = read_named_settings(settings, setting::all, eeprom)[address];
    const Byte named_code = eeprom[address];
    const bool is_given = read_bytes(section, "eeprom", eeprom, Addresses::decimal)[address];
    const Byte code = eeprom[address];
    if (!setting::baud.allows(code)) {
        section.require("eeprom").fail("offset 0 is the baud code, from 0 to 8, but is ", code);
    }
    if (is_named && code != named_code) {
        section.require("eeprom").fail(
            "offset 0 and `settings` give two different baud rates; a reader has one");
    }
    return is_named || is_given ? std::optional(baud_rates[code]) : std::nullopt;
}

std::shared_ptr<DialectConfig> read_section(const Mapping& section, BaudClaims& baud) {
    auto config = std::make_shared<Config>();
    if (const auto version = section.find("version")) {
        version->hex_into(config->version);
    }
    section.read_flag("addressed", config->addressed);
    section.read_flag("terse_errors", config->terse_errors);
    read_stores(section, *config);
    read_network(section.or_nothing("network"), config->network);
    if (const auto offset = section.find("clock_offset")) {
        config->clock_offset = offset->offset();
    }
    baud.stated = read_eeprom(section, config->eeprom);
    return config;
}

void write_section(const DialectConfig& any, unsigned baud, KeyWriter& keys) {
    const auto& config = static_cast<const Config&>(any);
    const Config usual;
    keys.put_hex("version", config.version, usual.version);
    keys.put("addressed", config.addressed, usual.addressed);
    keys.put("terse_errors", config.terse_errors, usual.terse_errors);
    const Eeprom stored = parameters_of(config, baud);
    Eeprom usual_stored = parameters_of(usual, baud);
    KeyWriter settings(keys.form());
    name_settings(settings, setting::all, stored, usual_stored);
    keys.put_if_any("settings", settings.take());
    write_bytes(keys, "eeprom", stored, usual_stored, Addresses::decimal);
    write_stores(config, keys);
    keys.put("network", network_json(config.network), network_json(usual.network));
    keys.put("clock_offset", format_duration(config.clock_offset), format_duration({}));
}

}  // namespace

const Section& section() {
    static const Section described{.dialect = dialect,
                                   .keys = section_keys,
                                   .settings = setting::all,
                                   .schema = embedded::vi83_schema,
                                   .read = read_section,
                                   .write = write_section,
                                   .samples = samples};
    return described;
}

}  // namespace uhfsim::vi83
