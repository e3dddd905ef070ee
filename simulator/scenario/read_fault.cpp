#include "simulator/scenario/read.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr auto byte_keys =
    keys("reply", "mutate", "corrupt", "truncate", "prepend", "append", "duplicate", "split");
constexpr auto effect_keys =
    join_keys(keys("drop", "error", "tear", "delay", "disconnect"), byte_keys);
constexpr auto fault_keys = join_keys(
    keys("name", "reader", "command", "match", "skip", "times", "probability"), effect_keys);

constexpr std::size_t largest_offset = 65535;

Split read_split(const Value& value) {
    const Mapping split(value, "split", keys("after", "gap"));
    return {split.require("after").number(1, largest_offset), split.require("gap").wait()};
}

void read_byte_effects(const Mapping& fault, Effects& effects) {
    if (const auto value = fault.find("reply")) {
        effects.reply = value->hex(1, limits::bytes_to_send);
    }
    if (const auto value = fault.find("corrupt")) {
        effects.corrupt = value->as<Corruption>(corruption_names);
    }
    if (const auto value = fault.find("truncate")) {
        effects.truncate = value->number(0, largest_offset);
    }
    if (const auto value = fault.find("prepend")) {
        effects.prepend = value->hex(1, limits::bytes_to_send);
    }
    if (const auto value = fault.find("append")) {
        effects.append = value->hex(1, limits::bytes_to_send);
    }
    if (const auto value = fault.find("split")) {
        effects.split = read_split(*value);
    }
    fault.read_flag("mutate", effects.mutate);
    fault.read_flag("duplicate", effects.duplicate);
}

Effects read_effects(const Mapping& fault) {
    Effects effects;
    if (const auto value = fault.find("drop")) {
        effects.drop = value->as<Drop>(drop_names);
    }
    if (const auto value = fault.find("error")) {
        effects.error = value->hex_byte();
    }
    if (const auto value = fault.find("tear")) {
        effects.tear = value->number(0, UINT8_MAX);
    }
    if (const auto value = fault.find("delay")) {
        effects.delay = value->time_range();
    }
    fault.read_flag("disconnect", effects.disconnect);
    read_byte_effects(fault, effects);
    return effects;
}

void refuse_conflicts(const Mapping& fault, const Effects& effects) {
    if (effects.drop) {
        constexpr std::string_view why = "cannot act beside \"drop\", as nothing is sent";
        fault.refuse(join_keys(byte_keys, keys("error")), why);
        if (!effects.disconnect) {
            fault.refuse(keys("delay"), why);
        }
    }
    if (effects.drop == Drop::request || effects.error) {
        fault.refuse(keys("tear"), "cannot act here, as the command does not run");
    }
    if (effects.reply) {
        fault.refuse(keys("error"), "cannot act beside \"reply\", as each says what is sent");
    }
    if (effects.truncate && effects.corrupt == Corruption::checksum) {
        fault.refuse(keys("corrupt"), "cannot act on a checksum that \"truncate\" cuts off");
    }
}

bool is_write(const CommandChoice& command) {
    return std::ranges::any_of(dialects(), [&](const Dialect* dialect) {
        return std::ranges::count(command.in(*dialect), Target::tag_write, &Command::target) > 0;
    });
}

bool has_record_lengths(const Fault& fault, std::span<const ReaderSpec> readers) {
    const auto matched = fault.reader ? readers.subspan(*fault.reader, 1) : readers;
    return std::ranges::any_of(matched, [](const ReaderSpec& reader) {
        return std::ranges::any_of(reader.dialects, &DialectConfig::has_record_lengths);
    });
}

void refuse_mismatches(const Mapping& mapping, const Fault& fault, const ReaderNames& readers) {
    if (fault.command && !is_write(*fault.command)) {
        mapping.refuse(keys("tear"), "acts only on a command that writes to a tag");
    }
    if (!fault.on_records) {
        return;
    }
    mapping.refuse(keys("error", "tear"), "acts on a command, and an automatic record has none");
    if (fault.effects.drop == Drop::request) {
        mapping.require("drop").fail("an automatic record has no request; use `drop: reply`");
    }
    if (fault.effects.corrupt == Corruption::length &&
        !has_record_lengths(fault, readers.specs())) {
        mapping.require("corrupt").fail("the records of this reader have no length byte");
    }
}

}  // namespace

Fault read_fault(const Value& value, const ReaderNames& readers) {
    const Mapping mapping(value, "a fault", fault_keys, advice::in_fault);
    Fault fault{.reader = readers.reader_in(mapping),
                .effects = read_effects(mapping),
                .place = value.place()};
    if (const auto command = mapping.find("command")) {
        fault.on_records = names_records(*command);
        if (!fault.on_records) {
            fault.command = read_command(*command);
        }
        // A reply is how a missing command is stubbed.
        if (fault.command && !fault.effects.reply) {
            readers.check_has_command(*command, fault.reader, *fault.command);
        }
    }
    if (const auto name = mapping.find("name")) {
        fault.name = name->name();
    }
    if (const auto match = mapping.find("match")) {
        fault.match = match->id(1, fault.on_records ? max_id_size : max_frame_size);
        if (fault.command) {
            readers.check_can_match(*match, fault.reader, *fault.command, fault.match);
        }
    }
    if (const auto skip = mapping.find("skip")) {
        fault.skip = skip->number(0, UINT32_MAX);
    }
    if (const auto times = mapping.find("times")) {
        fault.times = times->number(1, UINT32_MAX);
    }
    if (const auto probability = mapping.find("probability")) {
        fault.probability = probability->share();
    }
    if (fault.effects.names().empty()) {
        value.lack("", "a fault needs an effect: ", list_names(effect_keys));
    }
    refuse_conflicts(mapping, fault.effects);
    refuse_mismatches(mapping, fault, readers);
    return fault;
}

}  // namespace uhfsim
