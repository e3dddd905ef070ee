#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/section.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

using Readers = std::span<const ReaderSpec>;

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
    return json;
}

const Section& section_of(const Dialect& dialect) {
    return **std::ranges::find(sections(), &dialect,
                               [](const Section* section) { return &section->dialect; });
}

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

void put_password(KeyWriter& keys, std::string_view key, Password password) {
    std::array<Byte, sizeof(Password)> bytes{};
    store_big_endian(bytes, password);
    keys.put_hex(key, bytes, decltype(bytes){});
}

void put_gen2(KeyWriter& keys, const Gen2Tag& tag, const TagSpec& spec) {
    const Gen2Image image = tag.image();
    const Gen2Image usual(*image.chip);
    keys.put("chip", image.chip->name);
    keys.put("epc", to_hex(image.epc));
    keys.put_hex("epc_rest", image.epc_rest);
    keys.put("pc", to_hex(tag.bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word)));
    if (spec.serial) {
        keys.put(spec.serial->is_only_at_end ? "serial" : "tid_serial", spec.serial->number);
    } else if (!spec.default_tid) {
        keys.put("tid", to_hex(image.tid));
    }
    keys.put_hex("user", image.user);
    keys.put("epc_words", image.epc_words, usual.epc_words);
    keys.put("user_words", image.user_words, usual.user_words);
    put_password(keys, "access_password", image.access_password);
    put_password(keys, "kill_password", image.kill_password);
    KeyWriter locks(keys.form());
    for (std::size_t area = 0; area < area_names.size(); ++area) {
        locks.put(area_names[area], name_in(lock_names, image.locks[area]),
                  name_in(lock_names, usual.locks[area]));
    }
    keys.put_items("locks", locks.take());
    keys.put_items("protected", image.protected_words);
    keys.put("eas", image.eas, usual.eas);
    keys.put("read_protected", image.read_protected, usual.read_protected);
    keys.put("killed", image.killed, usual.killed);
}

void put_blocks(KeyWriter& keys, const BlockTag& tag) {
    const BlockLayout& layout = tag.layout();
    const std::size_t first_data_block = BlockTag::id_size / layout.block_size;
    keys.put("id", to_hex(tag.id()));

    const ByteView data = without_trailing_zeros(tag.user_data(), layout.block_size);
    // One entry a page; one for all of a 6B tag's bytes.
    const std::size_t step = layout.block_size > 1 ? layout.block_size : layout.size;
    Json entries = Json::object();
    for (std::size_t offset = 0; offset < data.size(); offset += step) {
        const std::size_t block = first_data_block + (offset / layout.block_size);
        entries[concat(block)] = to_hex(slice(data, offset, step));
    }
    keys.put_items("data", std::move(entries));
    Json blocks = Json::array();
    for (std::size_t block = first_data_block; block < layout.blocks(); ++block) {
        if (tag.is_protected(block)) {
            blocks.push_back(block);
        }
    }
    keys.put_items("protected", std::move(blocks));
}

Json places_json(const Places& places, Readers readers) {
    Json json = Json::array();
    for (const Place& place : places) {
        json.push_back(place_name(place, readers));
    }
    return json;
}

Json tag_json(const TagSpec& spec, Readers readers, const StateForm& form) {
    const Tag& tag = spec.tag;
    KeyWriter keys(form);
    keys.put("name", tag.name);
    if (spec.count) {
        keys.put("count", *spec.count);
        keys.put<std::size_t>("first", spec.first_number, 1);
    } else if (tag.is_copy) {
        keys.put("group", tag.group());
    }
    keys.put("type", name_of(tag.type()));
    keys.put("at", places_json(tag.places, readers));
    if (tag.type() == TagType::gen2) {
        put_gen2(keys, tag.gen2(), spec);
    } else {
        put_blocks(keys, tag.blocks());
    }
    const Signal usual;
    keys.put("min_power", tag.signal.min_power, usual.min_power);
    keys.put("read_rate", tag.signal.read_rate, usual.read_rate);
    if (tag.signal.miss_run != usual.miss_run) {
        keys.put("miss_run", tag.signal.miss_run);
    }
    keys.put("temperature", tag.signal.tenths_of_degrees / 10.0, 0.0);
    keys.put("rssi", tag.signal.rssi, usual.rssi);
    return keys.take();
}

// An effect has no default: it is there, or it is not.
void put_effects(KeyWriter& keys, const Effects& effects) {
    const auto put_if = [&](bool is_set, std::string_view key, Json value) {
        if (is_set) {
            keys.put(key, std::move(value));
        }
    };
    put_if(effects.drop.has_value(), "drop", name_in(drop_names, effects.drop.value_or(Drop{})));
    put_if(effects.error.has_value(), "error", concat(HexByte{effects.error.value_or(0)}));
    put_if(effects.tear.has_value(), "tear", effects.tear.value_or(0));
    put_if(effects.reply.has_value(), "reply", to_hex(effects.reply.value_or(Bytes())));
    put_if(effects.mutate, "mutate", true);
    put_if(effects.corrupt.has_value(), "corrupt",
           name_in(corruption_names, effects.corrupt.value_or(Corruption{})));
    put_if(effects.truncate.has_value(), "truncate", effects.truncate.value_or(0));
    put_if(!effects.prepend.empty(), "prepend", to_hex(effects.prepend));
    put_if(!effects.append.empty(), "append", to_hex(effects.append));
    put_if(effects.duplicate, "duplicate", true);
    if (effects.split) {
        keys.put("split",
                 {{"after", effects.split->after}, {"gap", format_duration(effects.split->gap)}});
    }
    put_if(effects.delay.has_value(), "delay", format_duration(effects.delay.value_or(Micros())));
    put_if(effects.disconnect, "disconnect", true);
}

Json argument_json(const Action& action, Readers readers, const StateForm& form) {
    const auto about = [&](ReaderIndex reader) { return Json{{"reader", readers[reader].name}}; };
    const auto outage = [&](ReaderIndex reader, Micros time) {
        KeyWriter keys(form);
        keys.put("reader", readers[reader].name);
        keys.put("for", format_duration(time), format_duration({}));
        return keys.take();
    };
    return std::visit(
        Overloaded{
            [&](const action::Move& move) {
                return Json{{"tag", move.tag}, {"to", places_json(move.to, readers)}};
            },
            [&](const action::AddTag& add) { return tag_json(add.spec, readers, form); },
            [](const action::RemoveTag& removal) { return Json(removal.tag); },
            [&](const action::Trigger& pin) {
                Json json = about(pin.reader);
                json["level"] = pin.high ? "high" : "low";
                return json;
            },
            [&](const action::Antennas& plugs) {
                Json json = about(plugs.reader);
                json["connected"] = bit_numbers_json(plugs.connected);
                return json;
            },
            [&](const action::PowerCycle& cycle) { return outage(cycle.reader, cycle.outage); },
            [&](const action::Disconnect& cut) { return about(cut.reader); },
            [&](const action::AddFault& add) { return fault_json(add.fault, readers, form); },
            // Of the rest, only `clear_faults` can stand in a timeline.
            [](const auto&) { return Json(true); },
        },
        action);
}

Json timed_action_json(const TimedAction& entry, Readers readers, const StateForm& form) {
    return {{"time", format_duration(entry.time)},
            {action_names[entry.action.index()], argument_json(entry.action, readers, form)}};
}

}  // namespace

Json bit_numbers_json(unsigned bits) {
    Json numbers = Json::array();
    for (unsigned number = 1; bits != 0; ++number, bits >>= 1) {
        if ((bits & 1) != 0) {
            numbers.push_back(number);
        }
    }
    return numbers;
}

Json fault_json(const Fault& fault, Readers readers, const StateForm& form) {
    KeyWriter keys(form);
    if (fault.reader) {
        keys.put("reader", readers[*fault.reader].name);
    }
    if (fault.command || fault.on_records) {
        keys.put("command", fault.command ? concat(HexByte{*fault.command}) : "auto");
    }
    keys.put<std::uint64_t>("skip", fault.skip, 0);
    if (fault.times) {
        keys.put("times", *fault.times);
    }
    keys.put("probability", fault.probability, 1.0);
    put_effects(keys, fault.effects);
    return keys.take();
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
    KeyWriter keys(form);
    keys.put("version", scenario_version);
    keys.put("seed", state.seed);
    keys.put("clock", clock.take());
    keys.put("readers", list_json(state.readers, [&](const ReaderSpec& reader) {
                 return reader_json(reader, form);
             }));
    keys.put("tags", list_json(state.tags, [&](const TagSpec& spec) {
                 return tag_json(spec, state.readers, form);
             }));
    keys.put_items("timeline", list_json(state.timeline, [&](const TimedAction& entry) {
                       return timed_action_json(entry, state.readers, form);
                   }));
    keys.put_items("faults", list_json(state.faults, [&](const Fault& fault) {
                       return fault_json(fault, state.readers, form);
                   }));
    if (!form.expect_json.empty()) {
        keys.put("expect", Json::parse(form.expect_json));
    }
    return keys.take();
}

std::string state_as_json(const Description& state, const StateForm& form) {
    return to_text(state_json(state, form)) + "\n";
}

}  // namespace uhfsim
