#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/read.hpp"
#include "simulator/scenario/section.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

std::vector<std::string_view> section_names() {
    std::vector<std::string_view> names;
    for (const Section* section : sections()) {
        names.push_back(section->dialect.name);
    }
    return names;
}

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
    if (const auto connect = links.find("connect")) {
        specs.connect = parse_destination(connect->text());
        if (!specs.connect) {
            connect->fail("wanted ", destination_spelling, ", but found ", quote(connect->text()));
        }
    }
    if (const auto serial = links.find("serial")) {
        if (!serial->is_quoted() && serial->as_boolean()) {
            serial->fail(
                "wanted a device such as COM5 or /dev/ttyUSB0; to have a port made, write `pty: "
                "true`");
        }
        specs.serial = serial->name();
    }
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

std::vector<const Section*> sections_named(const std::optional<Value>& dialect) {
    std::vector<std::string_view> names = section_names();
    names.push_back(usual_dialect_name);
    const std::size_t index = dialect ? dialect->one_of(names) : sections().size();
    if (index < sections().size()) {
        return {sections()[index]};
    }
    return {usual_sections().begin(), usual_sections().end()};
}

void refuse_idle_sections(const Mapping& reader, std::span<const Section* const> spoken) {
    for (const Section* section : sections()) {
        const std::string_view name = section->dialect.name;
        if (std::ranges::count(spoken, section) == 0 &&
            !reader.or_nothing(name).entries().empty()) {
            reader.refuse(
                keys(name),
                concat("is a section that would do nothing, as the reader has dialect: ",
                       spoken.size() > 1 ? usual_dialect_name : spoken.front()->dialect.name));
        }
    }
}

unsigned read_baud(const Mapping& reader, const BaudClaims& claims) {
    constexpr auto rates =
        keys("600", "1200", "2400", "4800", "9600", "19200", "38400", "57600", "115200");
    const auto value = reader.find("baud");
    if (!value) {
        return claims.stated.value_or(claims.usual);
    }
    const auto baud = static_cast<unsigned>(parse_number(rates[value->one_of(rates)]).value_or(0));
    if (baud < claims.least) {
        value->fail("this dialect takes no rate under ", claims.least);
    }
    if (claims.stated.value_or(baud) != baud) {
        value->fail("this is ", baud, ", but the dialect's section gives ",
                    claims.stated.value_or(0), "; a reader has one baud rate");
    }
    return baud;
}

void read_realism(const Mapping& reader, ReaderSpec& spec) {
    reader.read_if("pace", spec.pace, &Value::boolean);
    reader.read_if("timing", spec.timing,
                   [](const Value& value) { return value.as<Timing>(timing_names); });
    reader.read_if("tag_order", spec.tag_order,
                   [](const Value& value) { return value.as<TagOrder>(tag_order_names); });
    reader.read_if("boot_time", spec.boot_time, &Value::wait);
    reader.read_if("reads_per_second", spec.reads_per_second, [](const Value& value) {
        constexpr double most = 1e6;
        return value.real(1, most);
    });
    reader.read_if("stray_rate", spec.stray_rate, &Value::share);
}

void read_line_options(const Mapping& reader, ReaderSpec& spec) {
    LineOptions& line = spec.line;
    reader.read_if("echo", line.echo, &Value::boolean);
    reader.read_if("raw", line.raw, &Value::boolean);
    reader.read_if("max_clients", line.max_clients,
                   [](const Value& value) { return value.number(1, limits::clients); });
    reader.read_if("when_full", line.when_full,
                   [](const Value& value) { return value.as<WhenFull>(when_full_names); });
    if (spec.links.empty()) {
        return;
    }
    if (line.raw == false && !spec.links.pty) {
        reader.refuse(keys("raw"), "acts on a pty, and the reader has none");
    }
    const bool limits_clients = line.max_clients.value_or(limits::clients) != limits::clients ||
                                line.when_full == WhenFull::replace;
    if (limits_clients && !spec.links.tcp) {
        reader.refuse(keys("max_clients", "when_full"),
                      "acts on a TCP port, and the reader has none");
    }
}

void read_dialects(const Mapping& reader, ReaderSpec& spec) {
    const std::vector<const Section*> spoken = sections_named(reader.find("dialect"));
    refuse_idle_sections(reader, spoken);
    BaudClaims claims;
    std::vector<std::shared_ptr<DialectConfig>> configs;
    for (const Section* section : spoken) {
        const std::string_view name = section->dialect.name;
        configs.push_back(section->read(
            Mapping(reader.or_nothing(name), name, section->keys, advice::in_section), claims));
    }
    spec.baud = read_baud(reader, claims);
    for (const auto& config : configs) {
        config->agree_with_baud(spec.baud);
        spec.dialects.push_back(config);
    }
}

}  // namespace

std::vector<std::string_view> reader_keys() {
    std::vector<std::string_view> names{
        "name",       "dialect",     "links",     "antennas",         "baud",      "pace",
        "check_baud", "modem_lines", "timing",    "tag_order",        "boot_time", "echo",
        "raw",        "max_clients", "when_full", "reads_per_second", "stray_rate"};
    std::ranges::copy(section_names(), std::back_inserter(names));
    return names;
}

ReaderSpec read_reader(const Value& value) {
    const Mapping reader(value, "a reader", reader_keys(), advice::in_reader);
    ReaderSpec spec{.place = value.place()};
    if (const auto name = reader.find("name")) {
        spec.name = name->name();
    }
    if (const auto links = reader.find("links")) {
        spec.links = read_links(*links);
    }
    if (const auto antennas = reader.find("antennas")) {
        spec.antennas = read_antennas(*antennas);
    }
    read_realism(reader, spec);
    read_line_options(reader, spec);
    reader.read_flag("check_baud", spec.check_baud);
    reader.read_flag("modem_lines", spec.modem_lines);

    read_dialects(reader, spec);
    return spec;
}

}  // namespace uhfsim
