#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/section.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/limits.hpp"
#include "simulator/world/link_plan.hpp"

namespace uhfsim {
namespace {

// More would pass the limits on a file.
constexpr std::size_t most_records_to_list = 250'000;

Json links_json(const LinkSpecs& links) {
    Json json = Json::object();
    if (links.pty) {
        json["pty"] = links.pty->empty() ? Json(true) : Json(*links.pty);
    }
    for (const auto& [key, endpoint] : {std::pair{"tcp", links.tcp}, std::pair{"udp", links.udp}}) {
        if (endpoint) {
            json[key] =
                endpoint->host == default_host ? Json(endpoint->port) : Json(endpoint->text());
        }
    }
    if (links.connect) {
        json["connect"] = links.connect->text();
    }
    if (links.serial) {
        json["serial"] = *links.serial;
    }
    return json;
}

void put_line_options(KeyWriter& keys, const LineOptions& line) {
    keys.put_stated("echo", line.echo.has_value(), line.echo.value_or(false));
    keys.put_stated("raw", line.raw.has_value(), line.raw.value_or(true));
    keys.put_stated("max_clients", line.max_clients.has_value(),
                    line.max_clients.value_or(limits::clients));
    keys.put_stated("when_full", line.when_full.has_value(),
                    name_in(when_full_names, line.when_full.value_or(WhenFull::refuse)));
}

// What a reader does not state is what its link has. Stating a default there would be a conflict.
std::vector<ReaderSpec> with_lines_spelled_out(std::vector<ReaderSpec> readers) {
    for (const PlannedLink& link : plan_links(readers)) {
        for (const ReaderIndex reader : link.readers) {
            readers[reader].line.merge(link.line);
        }
    }
    return readers;
}

}  // namespace

Json reader_json(const ReaderSpec& reader, const StateForm& form) {
    const ReaderSpec usual;
    KeyWriter keys(form);
    keys.put("name", reader.name);
    keys.put("dialect", reader.dialects.size() > 1
                            ? usual_dialect_name
                            : reader.dialects.front()->framing().dialect->name);
    keys.put_items("links", links_json(reader.links));
    keys.put("antennas", bit_numbers_json(reader.antennas));
    keys.put("baud", reader.baud);
    keys.put_stated("pace", reader.pace.has_value(), reader.pace.value_or(false));
    keys.put_stated("timing", reader.timing.has_value(),
                    name_in(timing_names, reader.timing.value_or(Timing::instant)));
    keys.put_stated("tag_order", reader.tag_order.has_value(),
                    name_in(tag_order_names, reader.tag_order.value_or(TagOrder::scenario)));
    keys.put("boot_time", format_duration(reader.boot_time), format_duration(usual.boot_time));
    if (reader.reads_per_second != usual.reads_per_second) {
        keys.put("reads_per_second", reader.reads_per_second);
    }
    keys.put("stray_rate", reader.stray_rate, usual.stray_rate);
    put_line_options(keys, reader.line);
    keys.put("check_baud", reader.check_baud, usual.check_baud);
    keys.put("modem_lines", reader.modem_lines, usual.modem_lines);
    for (const auto& config : reader.dialects) {
        const Dialect& dialect = *config->framing().dialect;
        KeyWriter section(form);
        section_of(dialect).write(*config, reader.baud, section);
        keys.put_items(dialect.name, section.take());
    }
    return keys.take();
}

Json bit_numbers_json(unsigned bits) {
    Json numbers = Json::array();
    for (unsigned number = 1; bits != 0; ++number, bits >>= 1) {
        if ((bits & 1) != 0) {
            numbers.push_back(number);
        }
    }
    return numbers;
}

Json state_json(const Description& state, StateForm form) {
    std::size_t records = 0;
    for (const ReaderSpec& reader : state.readers) {
        for (const auto& config : reader.dialects) {
            records += config->stored_records();
        }
    }
    form.packs_records = records > most_records_to_list;

    KeyWriter clock(form);
    clock.put("mode", state.clock.manual ? "manual" : "real");
    clock.put("speed", state.clock.speed, 1.0);
    if (state.clock.start) {
        clock.put("start", format_calendar_time(*state.clock.start));
    }
    clock.put("wait_for_host", state.clock.waits_for_host, false);
    KeyWriter keys(form);
    keys.put("version", scenario_version);
    keys.put("seed", state.seed);
    keys.put("clock", clock.take());
    keys.put("readers",
             list_json(form.has_defaults ? with_lines_spelled_out(state.readers) : state.readers,
                       [&](const ReaderSpec& reader) { return reader_json(reader, form); }));
    keys.put("tags", list_json(state.tags, [&](const TagSpec& spec) {
                 return tag_json(spec, state.readers, form);
             }));
    keys.put_items("timeline", list_json(state.timeline, [&](const TimedAction& entry) {
                       return timed_action_json(entry, state.readers, form);
                   }));
    keys.put_items("faults", list_json(state.faults, [&](const Fault& fault) {
                       return fault_json(fault, state.readers, form);
                   }));
    keys.put_if_any("expect", list_json(form.expect_entries, [](const std::string& entry) {
                        return Json::parse(entry);
                    }));
    return keys.take();
}

std::string state_as_json(const Description& state, const StateForm& form) {
    return to_text(state_json(state, form)) + "\n";
}

}  // namespace uhfsim
