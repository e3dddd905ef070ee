#include "simulator/scenario/reader_names.hpp"

#include "protocol/hex.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {
namespace {

bool names_a_tag(const Command& command) {
    for (std::size_t index = 0; index < command.request.size(); ++index) {
        const std::string_view field = command.request[index].name;
        if (field == "epc" || field == "id" || field == "mask") {
            return true;
        }
    }
    return false;
}

}  // namespace

ReaderNames::ReaderNames(std::span<const ReaderSpec> readers) : readers_(readers) {
    for (std::size_t index = 0; index < readers.size(); ++index) {
        by_name_.emplace(readers[index].name, static_cast<ReaderIndex>(index));
        for (const auto& config : readers[index].dialects) {
            reports_rssi_ |= config->reports_rssi();
            reports_temperature_ |= config->reports_temperature();
            most_power_ = std::max(most_power_, config->most_power());
        }
    }
}

std::optional<ReaderIndex> ReaderNames::find(std::string_view name) const {
    const auto found = by_name_.find(name);
    return found != by_name_.end() ? std::optional(found->second) : std::nullopt;
}

std::string ReaderNames::explain_unknown(std::string_view name) const {
    const auto names = names_in(readers_);
    return concat("no reader is named ", quote(name), did_you_mean(name, names), "; wanted ",
                  list_names(names));
}

ReaderIndex ReaderNames::reader(const Value& value) const {
    const auto index = find(value.text());
    if (!index) {
        value.fail(explain_unknown(value.text()));
    }
    return *index;
}

std::optional<ReaderIndex> ReaderNames::reader_in(const Mapping& mapping) const {
    const auto value = mapping.find("reader");
    return value ? std::optional(reader(*value)) : std::nullopt;
}

void ReaderNames::check_has_command(const Value& value, std::optional<ReaderIndex> reader,
                                    const CommandChoice& command) const {
    if (const std::string why = explain_missing(command, readers_, reader); !why.empty()) {
        value.remark(
            Remarks::Kind::missing_command, why,
            ", so this tests nothing; check the opcode, which is hex, and the reader's `dialect`");
    }
}

void ReaderNames::check_can_match(const Value& value, std::optional<ReaderIndex> reader,
                                  const CommandChoice& command, ByteView match) const {
    if (match.size() < BlockTag::id_size) {
        return;
    }
    for (const Dialect* dialect : dialects_of(readers_, reader)) {
        for (const Command* row : command.in(*dialect)) {
            if (row->target != Target::reader && !names_a_tag(*row)) {
                value.remark(Remarks::Kind::doubtful_trouble, dialect->name, "'s ", row->name,
                             " names no tag, so this cannot pick a tag by its ID; to keep one tag "
                             "from being written, give it `locks: {user: perma_locked}`");
            }
        }
    }
}

void ReaderNames::check_signal_keys(const Mapping& tag) const {
    constexpr auto idle = Remarks::Kind::idle_tag_key;
    const auto nonzero = [&](std::string_view key) {
        const auto value = tag.find(key);
        return value && parse_real(value->text()) != 0.0 ? value : std::nullopt;
    };
    if (const auto rssi = nonzero("rssi"); rssi && !reports_rssi_) {
        rssi->remark(idle, "no reader is set to put this in its records");
    }
    if (const auto temperature = nonzero("temperature"); temperature && !reports_temperature_) {
        temperature->remark(idle, "no reader is set to put this in its records");
    }
    if (const auto power = tag.find("min_power"); power && power->byte() > most_power_) {
        power->remark(idle, "no reader's power goes above ", most_power_,
                      ", so this tag can never be seen");
    }
}

bool ReaderNames::is_antenna_of_a_reader(std::string_view text) const {
    const std::size_t slash = text.rfind('/');
    const auto antenna = parse_number(text.substr(slash + 1));
    return antenna && *antenna >= 1 && *antenna <= antenna_count &&
           (slash == std::string_view::npos || find(text.substr(0, slash)));
}

Place ReaderNames::place(const Value& value) const {
    std::string_view text = value.text();
    if (const auto reader = find(text); reader && !is_antenna_of_a_reader(text)) {
        return {*reader, 1};
    }
    std::optional<ReaderIndex> index = 0;
    if (const std::size_t slash = text.rfind('/'); slash != std::string_view::npos) {
        index = find(text.substr(0, slash));
        if (!index) {
            value.fail(explain_unknown(text.substr(0, slash)));
        }
        text.remove_prefix(slash + 1);
    }
    const auto antenna = parse_number(text);
    if (!antenna || *antenna < 1 || *antenna > antenna_count) {
        value.fail("wanted an antenna from 1 to ", antenna_count, ", a reader, or READER/ANTENNA",
                   ", but found ", quote(value.text()), did_you_mean(text, names_in(readers_)));
    }
    return {*index, low_byte(*antenna)};
}

Places ReaderNames::places(const Value& value) const {
    if (value.is_null()) {
        value.fail("wanted a place, a list of places, or [] for none, but found nothing");
    }
    // A reader's name may hold a comma.
    if (value.is_scalar() && (find(value.text()) || is_antenna_of_a_reader(value.text()))) {
        return {place(value)};
    }
    Places places;
    for (const Value& item : value.one_or_many()) {
        places.push_back(place(item));
    }
    return join_places({&places, 1});
}

bool names_records(const Value& value) {
    return equal_ignoring_case(value.text(), "auto");
}

CommandChoice read_command(const Value& value) {
    const auto command = CommandChoice::named(value.text());
    if (command && !command->name.empty()) {
        return *command;
    }
    if (!command && parse_hex(value.text()).problem && !parse_number(value.text())) {
        value.fail("wanted an opcode of two hex digits or a command's name, but found ",
                   quote(value.text()), did_you_mean(value.text(), command_names()));
    }
    return {value.hex_byte()};
}

AntennaMask read_antennas(const Value& value) {
    AntennaMask antennas = 0;
    for (const Value& antenna : value.one_or_many()) {
        antennas |= antenna_bit(antenna.byte(1, antenna_count));
    }
    return antennas;
}

}  // namespace uhfsim
