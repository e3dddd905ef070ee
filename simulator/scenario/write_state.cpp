#include "simulator/scenario/json.hpp"
#include "simulator/scenario/scalars.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"

// A key that has its default is left out, but for those that say what a thing is and where.
namespace uhfsim {
namespace {

using Readers = std::span<const ReaderSpec>;

template <typename Value>
void put_unless(Json& json, const char* key, const Value& value, const Value& usual) {
    if (value != usual) {
        json[key] = value;
    }
}

void put_hex_unless(Json& json, const char* key, ByteView value, ByteView usual = {}) {
    put_unless(json, key, to_hex(value), to_hex(usual));
}

void put_if_any(Json& json, const char* key, Json items) {
    if (!items.empty()) {
        json[key] = std::move(items);
    }
}

template <typename Enum>
std::string_view name_in(std::span<const std::string_view> names, Enum value) {
    return names[static_cast<std::size_t>(value)];
}

Json links_json(const LinkSpecs& links) {
    Json json;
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

Json a0_json(const a0::Config& config, unsigned baud) {
    a0::Config usual;
    a0::store_baud(usual.eeprom, baud);
    Json json;
    put_hex_unless(json, "version", config.version, usual.version);
    put_unless(json, "record", name_in(a0::record_layout_names, config.record),
               name_in(a0::record_layout_names, usual.record));
    put_unless(json, "record_antenna_zero", config.record_antenna_zero, usual.record_antenna_zero);
    put_unless(json, "beep_on_read", config.beep_on_read, usual.beep_on_read);
    for (std::size_t address = 0; address < a0::eeprom_size; ++address) {
        if (config.eeprom[address] != usual.eeprom[address]) {
            json["eeprom"][concat("0x", HexByte{low_byte(address)})] = config.eeprom[address];
        }
    }
    return json;
}

Json vi83_json(const vi83::Config& config) {
    const vi83::Config usual;
    Json json;
    put_hex_unless(json, "version", config.version, usual.version);
    put_unless(json, "addressed", config.addressed, usual.addressed);
    put_unless(json, "terse_errors", config.terse_errors, usual.terse_errors);
    for (std::size_t offset = 0; offset < vi83::eeprom_size; ++offset) {
        if (offset != vi83::setting::baud.address &&
            config.eeprom[offset] != usual.eeprom[offset]) {
            json["eeprom"][concat(offset)] = config.eeprom[offset];
        }
    }
    for (const TagId& id : config.whitelist.ids()) {
        json["whitelist"].push_back(to_hex(id));
    }
    for (const vi83::StoredRecord& record : config.records) {
        const CalendarTime time = vi83::from_timestamp(record.time).value_or(calendar_start);
        json["records"].push_back({{"time", format_calendar_time(time)},
                                   {"antenna", record.antenna},
                                   {"id", to_hex(record.id)}});
    }
    if (const vi83::Network& network = config.network; network != usual.network) {
        json["network"] = {{"ip", format_ipv4(network.ip)},
                           {"port", big_endian(network.port)},
                           {"mask", format_ipv4(network.mask)},
                           {"gateway", format_ipv4(network.gateway)},
                           {"mac", to_hex(network.mac)}};
    }
    if (config.clock_offset != usual.clock_offset) {
        json["clock_offset"] = format_duration(config.clock_offset);
    }
    return json;
}

Json reader_json(const ReaderSpec& reader) {
    const ReaderSpec usual;
    const std::string_view single_dialect = reader.a0 ? "a0" : "vi83";
    Json json{{"name", reader.name},
              {"dialect", reader.a0 && reader.vi83 ? "both" : single_dialect}};
    put_if_any(json, "links", links_json(reader.links));
    json["antennas"] = bit_numbers_json(reader.antennas);
    json["baud"] = reader.baud;
    put_unless(json, "pace", reader.pace, usual.pace);
    put_unless(json, "check_baud", reader.check_baud, usual.check_baud);
    put_unless(json, "modem_lines", reader.modem_lines, usual.modem_lines);
    put_if_any(json, "a0", reader.a0 ? a0_json(*reader.a0, reader.baud) : Json());
    put_if_any(json, "vi83", reader.vi83 ? vi83_json(*reader.vi83) : Json());
    return json;
}

void put_password(Json& json, const char* key, Password password) {
    std::array<Byte, sizeof(Password)> bytes{};
    store_big_endian(bytes, password);
    if (password != 0) {
        json[key] = to_hex(bytes);
    }
}

void put_gen2(Json& json, const Gen2Tag& tag, const TagSpec& spec) {
    const Gen2Image image = tag.image();
    const Gen2Image usual(*image.chip);
    json["chip"] = image.chip->name;
    json["epc"] = to_hex(image.epc);
    put_hex_unless(json, "epc_rest", image.epc_rest);
    json["pc"] = to_hex(tag.bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word));
    if (spec.serial) {
        json[spec.serial->is_only_at_end ? "serial" : "tid_serial"] = spec.serial->number;
    } else if (!spec.default_tid) {
        json["tid"] = to_hex(image.tid);
    }
    put_hex_unless(json, "user", image.user);
    put_unless(json, "epc_words", image.epc_words, usual.epc_words);
    put_unless(json, "user_words", image.user_words, usual.user_words);
    put_password(json, "access_password", image.access_password);
    put_password(json, "kill_password", image.kill_password);
    for (std::size_t area = 0; area < area_names.size(); ++area) {
        if (image.locks[area] != usual.locks[area]) {
            json["locks"][concat(area_names[area])] = name_in(lock_names, image.locks[area]);
        }
    }
    put_unless(json, "eas", image.eas, usual.eas);
    put_unless(json, "read_protected", image.read_protected, usual.read_protected);
    put_unless(json, "killed", image.killed, usual.killed);
}

void put_blocks(Json& json, const BlockTag& tag) {
    const BlockLayout& layout = tag.layout();
    const std::size_t first_data_block = BlockTag::id_size / layout.block_size;
    json["id"] = to_hex(tag.id());
    const ByteView data = without_trailing_zeros(tag.user_data(), layout.block_size);
    // One entry a page; one for all of a 6B tag's bytes.
    const std::size_t step = layout.block_size > 1 ? layout.block_size : layout.size;
    for (std::size_t offset = 0; offset < data.size(); offset += step) {
        const std::size_t block = first_data_block + (offset / layout.block_size);
        json["data"][concat(block)] = to_hex(slice(data, offset, step));
    }
    for (std::size_t block = first_data_block; block < layout.blocks(); ++block) {
        if (tag.is_protected(block)) {
            json["protected"].push_back(block);
        }
    }
}

Json places_json(const Places& places, Readers readers) {
    Json json = Json::array();
    for (const Place& place : places) {
        json.push_back(place_name(place, readers));
    }
    return json;
}

Json tag_json(const TagSpec& spec, Readers readers) {
    const Tag& tag = spec.tag;
    Json json{{"name", tag.name}};
    if (spec.count) {
        json["count"] = *spec.count;
        put_unless<std::size_t>(json, "first", spec.first_number, 1);
    } else if (tag.is_copy) {
        json["group"] = tag.group();
    }
    json["type"] = name_of(tag.type());
    json["at"] = places_json(tag.places, readers);
    if (tag.type() == TagType::gen2) {
        put_gen2(json, tag.gen2(), spec);
    } else {
        put_blocks(json, tag.blocks());
    }
    const Signal usual;
    put_unless(json, "min_power", tag.signal.min_power, usual.min_power);
    put_unless(json, "read_rate", tag.signal.read_rate, usual.read_rate);
    put_unless(json, "temperature", tag.signal.tenths_of_degrees / 10.0, 0.0);
    put_unless(json, "rssi", tag.signal.rssi, usual.rssi);
    return json;
}

void put_effects(Json& json, const Effects& effects) {
    if (effects.drop) {
        json["drop"] = name_in(drop_names, *effects.drop);
    }
    if (effects.error) {
        json["error"] = concat(HexByte{*effects.error});
    }
    if (effects.tear) {
        json["tear"] = *effects.tear;
    }
    put_hex_unless(json, "reply", effects.reply.value_or(Bytes()));
    put_unless(json, "mutate", effects.mutate, false);
    if (effects.corrupt) {
        json["corrupt"] = name_in(corruption_names, *effects.corrupt);
    }
    if (effects.truncate) {
        json["truncate"] = *effects.truncate;
    }
    put_hex_unless(json, "prepend", effects.prepend);
    put_hex_unless(json, "append", effects.append);
    put_unless(json, "duplicate", effects.duplicate, false);
    if (effects.split) {
        json["split"] = {{"after", effects.split->after},
                         {"gap", format_duration(effects.split->gap)}};
    }
    if (effects.delay) {
        json["delay"] = format_duration(*effects.delay);
    }
    put_unless(json, "disconnect", effects.disconnect, false);
}

Json argument_json(const Action& action, Readers readers) {
    const auto about = [&](ReaderIndex reader) { return Json{{"reader", readers[reader].name}}; };
    return std::visit(
        Overloaded{
            [&](const action::Move& move) {
                return Json{{"tag", move.tag}, {"to", places_json(move.to, readers)}};
            },
            [&](const action::AddTag& add) { return tag_json(add.spec, readers); },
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
            [&](const action::PowerCycle& cycle) { return about(cycle.reader); },
            [&](const action::Disconnect& cut) { return about(cut.reader); },
            [&](const action::AddFault& add) { return fault_json(add.fault, readers); },
            // Of the rest, only `clear_faults` can stand in a timeline.
            [](const auto&) { return Json(true); },
        },
        action);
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

Json fault_json(const Fault& fault, Readers readers) {
    Json json;
    if (fault.reader) {
        json["reader"] = readers[*fault.reader].name;
    }
    if (fault.command || fault.on_records) {
        json["command"] = fault.command ? concat(HexByte{*fault.command}) : "auto";
    }
    put_unless<std::uint64_t>(json, "skip", fault.skip, 0);
    if (fault.times) {
        json["times"] = *fault.times;
    }
    put_unless(json, "probability", fault.probability, 1.0);
    put_effects(json, fault.effects);
    return json;
}

Json state_json(const Description& state) {
    Json json{{"version", scenario_version}, {"seed", state.seed}};
    Json& clock = json["clock"] = {{"mode", state.clock.manual ? "manual" : "real"}};
    put_unless(clock, "speed", state.clock.speed, 1.0);
    if (state.clock.start) {
        clock["start"] = format_calendar_time(*state.clock.start);
    }
    for (const ReaderSpec& reader : state.readers) {
        json["readers"].push_back(reader_json(reader));
    }
    Json& tags = json["tags"] = Json::array();
    for (const TagSpec& spec : state.tags) {
        tags.push_back(tag_json(spec, state.readers));
    }
    for (const TimedAction& entry : state.timeline) {
        json["timeline"].push_back(
            {{"time", format_duration(entry.time)},
             {action_names[entry.action.index()], argument_json(entry.action, state.readers)}});
    }
    for (const Fault& fault : state.faults) {
        json["faults"].push_back(fault_json(fault, state.readers));
    }
    return json;
}

std::string state_as_json(const Description& state) {
    return to_text(state_json(state)) + "\n";
}

}  // namespace uhfsim
