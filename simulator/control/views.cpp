#include "simulator/control/views.hpp"

#include "protocol/gs1.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {
namespace {

Json type_names_json(TagTypes types) {
    Json names = Json::array();
    for (const TagType type : tag_types) {
        if ((types & type_bit(type)) != 0) {
            names.push_back(name_of(type));
        }
    }
    return names;
}

Json reader_status(const World& world, const Reader& reader) {
    const Board& board = reader.board();
    Json links = Json::array();
    for (const BusId id : world.switchboard().buses_of(board.reader)) {
        const BusSpec& bus = world.switchboard().bus(id).spec;
        links.push_back({{"type", bus.type},
                         {"address", bus.address},
                         {"clients", world.switchboard().listeners(id)}});
    }
    Json json{{"name", reader.name()},
              {"links", std::move(links)},
              {"baud", board.baud},
              {"antennas", bit_numbers_json(board.connected_antennas)},
              {"relays", bit_numbers_json(board.relays.closed())},
              {"trigger", board.trigger_high ? "high" : "low"}};
    bool is_reading = false;
    for (const auto& firmware : reader.firmwares()) {
        const std::string dialect(firmware->framing().dialect->name);
        const bool reads = firmware->is_reading() && !reader.is_down();
        const RadioSettings radio = firmware->radio_settings();
        json[dialect] = {{"mode", firmware->mode_name()},
                         {"reading", reads},
                         {"selected", bit_numbers_json(radio.antennas)},
                         {"selected_by", radio.selected_by},
                         {"power", radio.power},
                         {"record_types", type_names_json(firmware->round_types())}};
        is_reading = is_reading || reads;
    }
    if (reader.is_down()) {
        json["down"] = true;
    }
    if (reader.is_asleep()) {
        json["asleep"] = true;
    }
    json["reading"] = is_reading;
    return json;
}

bool holds(std::string_view text, std::string_view part) {
    const auto upper = [](char character) { return std::toupper(static_cast<Byte>(character)); };
    return !std::ranges::search(text, part, {}, upper, upper).empty();
}

Json gen2_banks(const Gen2Tag& tag) {
    Json banks = Json::array();
    for (std::size_t index = 0; index < bank_count; ++index) {
        banks.push_back({{"name", field::bank_names[index]},
                         {"bytes", to_hex(tag.bank(static_cast<Bank>(index)))}});
    }
    return banks;
}

Json write_mark(const WriteMark& mark) {
    if (mark.size == 0) {
        return nullptr;
    }
    return {{"bank", mark.bank}, {"offset", mark.offset}, {"size", mark.size}};
}

std::string meaning_of(const Parameter& parameter, ByteView eeprom) {
    const unsigned value = parameter.wide_value(eeprom);
    std::string names;
    switch (parameter.kind) {
        case Parameter::Kind::number:
            return concat(value);
        case Parameter::Kind::duration:
            return format_duration(parameter.duration(eeprom));
        case Parameter::Kind::choice:
            return concat(parameter.choice_name(eeprom));
        case Parameter::Kind::flag:
            return parameter.is_on(eeprom) ? "true" : "false";
        case Parameter::Kind::ip:
            return format_ipv4(eeprom.subspan(parameter.address, parameter.size()));
        case Parameter::Kind::bytes:
        case Parameter::Kind::hex_ip:
        case Parameter::Kind::hex_port:
            return to_hex(eeprom.subspan(parameter.address, parameter.size()));
        case Parameter::Kind::hundredths:
            return format_real(value / 100.0);
        case Parameter::Kind::byte_list:
            for (const Byte byte : parameter.list(eeprom)) {
                names += concat(names.empty() ? "" : ", ", byte);
            }
            break;
        case Parameter::Kind::bit_set:
            for (const Choice& bit : parameter.choices) {
                names +=
                    (value & bit.value) != 0 ? concat(names.empty() ? "" : ", ", bit.name) : "";
            }
    }
    return concat("[", names, "]");
}

Json parameter_json(const Parameter& parameter, const SettingsView& view) {
    const std::string value = meaning_of(parameter, view.stored);
    Json json{{"name", parameter.name},
              {"address", parameter.address},
              {"bytes", to_hex(slice(view.stored, parameter.address, parameter.size()))},
              {"value", value}};
    if (!view.block.empty()) {
        json["block"] = view.block;
    }
    if (std::string acting = meaning_of(parameter, view.active); acting != value) {
        json["until_restart"] = std::move(acting);
    }
    return json;
}

Json settings_json(const std::vector<SettingsView>& views) {
    std::string bytes;
    Json parameters = Json::array();
    for (const SettingsView& view : views) {
        bytes += to_hex(view.stored);
        for (const Parameter* parameter : view.table) {
            parameters.push_back(parameter_json(*parameter, view));
        }
    }
    return {{"bytes", bytes}, {"parameters", std::move(parameters)}};
}

}  // namespace

std::string ready_view(const World& world, const std::optional<std::string>& control_url,
                       const Variables& environment) {
    Json line;
    if (control_url) {
        line["control"] = *control_url;
    }
    for (const Reader& reader : world.readers()) {
        Json& entry = line["readers"].emplace_back(Json{{"name", reader.name()}});
        for (const std::string_view type : link_types) {
            if (const auto address = world.switchboard().address_of(reader.board().reader, type)) {
                entry[std::string(type)] = *address;
            }
        }
    }
    for (const auto& [name, value] : environment) {
        line["environment"][name] = value;
    }
    return to_text(line);
}

std::string status_view(const World& world) {
    const ClockSpec& clock = world.description().clock;
    Json json{{"time_us", world.now().count()},
              {"time", format_calendar_time(world.calendar())},
              {"clock", clock.manual ? "manual" : "real"},
              {"seq", world.journal().last_seq()},
              {"resets", world.resets()},
              {"tags", world.tags().size()},
              {"tag_changes", world.tags().revision()},
              {"faults", Json::array()}};
    if (world.is_waiting_for_host()) {
        json["waiting_for_host"] = true;
    }
    if (!world.description().timeline.empty()) {
        json["timeline"] = world.has_timeline_ended() ? "ended" : "running";
    }
    for (const Fault& fault : world.faults()) {
        json["faults"].push_back(fault_json(fault, world.description().readers));
    }
    for (const Reader& reader : world.readers()) {
        json["readers"].push_back(reader_status(world, reader));
    }
    return to_text(json) + "\n";
}

std::string places_view(const World& world, std::string_view match, std::size_t limit) {
    struct Crowd {
        std::size_t count = 0;
        std::vector<const Tag*> first;
    };
    std::map<std::optional<Place>, Crowd> crowds;
    const auto join = [&](std::optional<Place> place, const Tag& tag) {
        Crowd& crowd = crowds[place];
        if (crowd.count++ < limit) {
            crowd.first.push_back(&tag);
        }
    };
    world.tags().for_each([&](const Tag& tag) {
        if (!match.empty() && !holds(tag.name, match) && !holds(to_hex(tag.id()), match)) {
            return;
        }
        for (const Place& place : tag.places) {
            join(place, tag);
        }
        if (tag.places.empty()) {
            join(std::nullopt, tag);
        }
    });

    Json places = Json::array();
    for (const auto& [place, crowd] : crowds) {
        Json tags = Json::array();
        for (const Tag* tag : crowd.first) {
            tags.push_back({{"name", tag->name},
                            {"type", name_of(tag->type())},
                            {"id", to_hex(tag->id())},
                            {"killed", !tag->alive()},
                            {"min_power", tag->signal.min_power},
                            {"read_rate", tag->signal.read_rate}});
        }
        places.push_back(
            {{"at", place ? Json(place_name(*place, world.description().readers)) : Json()},
             {"count", crowd.count},
             {"tags", std::move(tags)}});
    }
    return to_text({{"places", std::move(places)}}) + "\n";
}

std::string reads_view(const World& world, std::optional<ReaderIndex> reader) {
    std::array<std::vector<std::string_view>, fate_names.size()> names;
    world.tags().for_each([&](const Tag& tag) {
        if (const auto fate = world.tags().reception_of(tag).fate(reader)) {
            names[static_cast<std::size_t>(*fate)].emplace_back(tag.name);
        }
    });
    Json json;
    for (std::size_t fate = fate_names.size(); fate-- > 0;) {
        json[std::string(fate_names[fate])] = names[fate];
    }
    return to_text(json) + "\n";
}

std::string verdict_view(const World& world, bool is_strict) {
    const std::vector<Finding> findings = judge(world, is_strict);
    Json checks = Json::array();
    for (const Finding& finding : findings) {
        checks.push_back(
            {{"name", finding.wanted}, {"passed", finding.holds()}, {"why", finding.happened}});
    }
    const Remarks remarks = remarks_so_far(world);
    const Json json{{"passed", std::ranges::all_of(findings, &Finding::holds)},
                    {"checks", std::move(checks)},
                    {"warnings", remarks.lines(Level::warning)},
                    {"notes", remarks.lines(Level::note)}};
    return to_text(json) + "\n";
}

std::string memory_view(const Tag& tag) {
    Json json{{"name", tag.name}, {"type", name_of(tag.type())}, {"id", to_hex(tag.id())}};
    if (tag.type() == TagType::gen2) {
        const Gen2Image image = tag.gen2().image();
        json["chip"] = image.chip->name;
        if (std::string urn = gs1_urn_of(tag.id()); !urn.empty()) {
            json["urn"] = std::move(urn);
        }
        json["banks"] = gen2_banks(tag.gen2());
        for (std::size_t area = 0; area < area_names.size(); ++area) {
            json["locks"][concat(area_names[area])] =
                lock_names[static_cast<std::size_t>(image.locks[area])];
        }
        if (!image.protected_words.empty()) {
            json["protected"] = image.protected_words;
        }
        json["eas"] = image.eas;
        json["read_protected"] = image.read_protected;
        json["killed"] = image.killed;
        json["latest_write"] = write_mark(tag.gen2().latest_write());
    } else {
        const BlockTag& blocks = tag.blocks();
        json["banks"].push_back({{"name", "Memory"}, {"bytes", to_hex(blocks.memory())}});
        json["block_size"] = blocks.layout().block_size;
        for (std::size_t block = 0; block < blocks.layout().blocks(); ++block) {
            if (blocks.is_protected(block)) {
                json["protected"].push_back(block);
            }
        }
        json["latest_write"] = write_mark(blocks.latest_write());
    }
    return to_text(json) + "\n";
}

std::string eeprom_view(const Reader& reader) {
    Json json{{"reader", reader.name()}};
    for (const auto& firmware : reader.firmwares()) {
        json[std::string(firmware->framing().dialect->name)] =
            settings_json(firmware->settings(reader.board()));
    }
    return to_text(json) + "\n";
}

}  // namespace uhfsim
