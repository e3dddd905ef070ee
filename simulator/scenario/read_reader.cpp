#include "protocol/vi83/commands.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/read.hpp"

namespace uhfsim {
namespace {

enum class Dialect : Byte { a0, vi83, both };

constexpr auto dialect_names = keys("a0", "vi83", "both");
constexpr auto record_keys = keys("time", "antenna", "id", "count");
constexpr auto network_keys = keys("ip", "port", "mask", "gateway", "mac");

std::optional<Endpoint> read_endpoint(const Mapping& links, std::string_view key) {
    const auto value = links.find(key);
    if (!value) {
        return std::nullopt;
    }
    auto endpoint = parse_endpoint(value->text());
    if (!endpoint) {
        value->fail("wanted PORT or HOST:PORT, with a port from 0 to 65535, but found ",
                    quote(value->text()));
    }
    return endpoint;
}

LinkSpecs read_links(const Value& value) {
    const Mapping links(value, "links", link_types);
    LinkSpecs specs{.tcp = read_endpoint(links, "tcp"), .udp = read_endpoint(links, "udp")};
    if (const auto pty = links.find("pty")) {
        const auto flag = pty->is_quoted() ? std::nullopt : pty->as_boolean();
        if (!flag) {
            specs.pty = pty->name();
        } else if (*flag) {
            specs.pty = "";
        } else if (specs.empty()) {
            pty->fail("false leaves the reader with no link; give it `tcp` or `udp`");
        }
    }
    return specs;
}

void read_a0(const Value& value, a0::Config& config) {
    const Mapping section(value, "a0", a0_keys, advice::in_section);
    if (const auto version = section.find("version")) {
        version->hex_into(config.version);
    }
    if (const auto record = section.find("record")) {
        config.record = record->as<a0::RecordLayout>(a0::record_layout_names);
    }
    section.read_flag("record_antenna_zero", config.record_antenna_zero);
    section.read_flag("beep_on_read", config.beep_on_read);
    read_a0_eeprom(section, config.eeprom);
}

// An entry may stand for many records of one second: a list of IDs, so many times over.
void read_records(const Value& value, std::deque<vi83::StoredRecord>& records) {
    const Mapping entry(value, "a record", record_keys);
    const Value time_value = entry.require("time");
    const CalendarTime time = time_value.calendar_time(first_year + UINT8_MAX);
    std::vector<vi83::StoredRecord> round;
    for (const Value& id : entry.require("id").one_or_many()) {
        round.push_back({.time = vi83::to_timestamp(time), .id = TagId(id.hex(0, max_id_size))});
    }
    if (vi83::from_timestamp(vi83::to_timestamp(time)) != time) {
        time_value.fail("a record keeps whole seconds only");
    }
    if (const auto antenna = entry.find("antenna")) {
        const std::vector<Value> antennas = antenna->one_or_many();
        if (antennas.size() != 1 && antennas.size() != round.size()) {
            antenna->fail("wanted one antenna, or one for each id");
        }
        for (std::size_t index = 0; index < round.size(); ++index) {
            round[index].antenna = antennas[index % antennas.size()].byte(1, antenna_count);
        }
    }
    const auto count = entry.find("count");
    const std::size_t times = count ? count->number(1, vi83::max_records) : 1;
    if (records.size() + (times * round.size()) > vi83::max_records) {
        value.fail("a reader keeps at most ", vi83::max_records, " records");
    }
    value.count_as((times - 1) * round.size());
    for (std::size_t turn = 0; turn < times; ++turn) {
        records.insert(records.end(), round.begin(), round.end());
    }
}

void read_ipv4(const Mapping& network, std::string_view key, Ipv4& target) {
    if (const auto value = network.find(key)) {
        value->ipv4_into(target);
    }
}

void read_network(const Value& value, vi83::Network& target) {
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

void read_stores(const Mapping& section, vi83::Config& config) {
    if (const auto whitelist = section.find("whitelist")) {
        for (const Value& id : whitelist->list()) {
            if (!config.whitelist.add(TagId(id.hex(1, max_id_size)))) {
                id.fail("a whitelist holds at most ", vi83::Whitelist::capacity, " IDs");
            }
        }
    }
    if (const auto records = section.find("records")) {
        for (const Value& record : records->list()) {
            read_records(record, config.records);
        }
    }
}

Micros read_offset(const Value& value) {
    const bool is_negative = value.text().starts_with('-');
    const auto size = parse_duration(std::string_view(value.text()).substr(is_negative ? 1 : 0));
    if (!size) {
        value.fail("wanted a duration such as 90s or -2h, but found ", quote(value.text()));
    }
    return is_negative ? -*size : *size;
}

// Gives the baud rate, if the section states one.
std::optional<unsigned> read_vi83(const Value& value, vi83::Config& config) {
    const Mapping section(value, "vi83", vi83_keys, advice::in_section);
    if (const auto version = section.find("version")) {
        version->hex_into(config.version);
    }
    section.read_flag("addressed", config.addressed);
    section.read_flag("terse_errors", config.terse_errors);
    read_stores(section, config);
    if (const auto network = section.find("network")) {
        read_network(*network, config.network);
    }
    if (const auto offset = section.find("clock_offset")) {
        config.clock_offset = read_offset(*offset);
    }
    return read_vi83_eeprom(section, config.eeprom);
}

// Gives the baud rate, if a dialect's section states one.
std::optional<unsigned> read_dialects(const Mapping& reader, ReaderSpec& spec) {
    const auto dialect_value = reader.find("dialect");
    const Dialect dialect =
        dialect_value ? dialect_value->as<Dialect>(dialect_names) : Dialect::both;
    if (dialect != Dialect::vi83) {
        spec.a0.emplace();
    }
    if (dialect != Dialect::a0) {
        spec.vi83.emplace();
    }
    std::optional<unsigned> baud;
    for (const auto& [key, section] : reader.entries()) {
        const bool is_a0 = key.text() == "a0";
        const bool is_vi83 = key.text() == "vi83";
        if (is_a0 && spec.a0) {
            read_a0(section, *spec.a0);
        } else if (is_vi83 && spec.vi83) {
            baud = read_vi83(section, *spec.vi83);
        } else if ((is_a0 || is_vi83) && !section.entries().empty()) {
            key.fail("the \"", key.text(),
                     "\" section would do nothing, as the reader has dialect: ",
                     dialect_names[static_cast<std::size_t>(dialect)]);
        }
    }
    return baud;
}

}  // namespace

ReaderSpec read_reader(const Value& value) {
    const Mapping reader(value, "a reader", reader_keys, advice::in_reader);
    ReaderSpec spec;
    if (const auto name = reader.find("name")) {
        spec.name = name->name();
    }
    if (const auto links = reader.find("links")) {
        spec.links = read_links(*links);
    }
    if (const auto antennas = reader.find("antennas")) {
        spec.antennas = read_antennas(*antennas);
    }
    reader.read_flag("pace", spec.pace);
    reader.read_flag("check_baud", spec.check_baud);
    reader.read_flag("modem_lines", spec.modem_lines);

    const auto parameter_baud = read_dialects(reader, spec);
    const auto a0_baud = spec.a0 ? a0::stored_baud(spec.a0->eeprom) : std::nullopt;
    spec.baud = parameter_baud.value_or(a0_baud.value_or(default_baud));
    if (const auto baud = reader.find("baud")) {
        spec.baud = vi83::baud_rates[baud->one_of(names_in(vi83::setting::baud_codes))];
        if (parameter_baud.value_or(spec.baud) != spec.baud) {
            baud->fail("this is ", spec.baud, ", but vi83 parameter 0 gives ",
                       parameter_baud.value_or(0), "; a reader has one baud rate");
        }
    }
    if (a0_baud) {
        a0::store_baud(spec.a0->eeprom, spec.baud);
    }
    return spec;
}

}  // namespace uhfsim
