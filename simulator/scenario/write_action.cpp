#include "simulator/scenario/key_writer.hpp"
#include "simulator/scenario/settings.hpp"

namespace uhfsim {
namespace {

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
    put_if(effects.delay.has_value(), "delay", effects.delay.value_or(TimeRange()).text());
    put_if(effects.disconnect, "disconnect", true);
}

Json carry_json(const action::Carry& carry, std::span<const ReaderSpec> readers) {
    const auto stop_json = [&](const Places& stop) { return places_json(stop, readers); };
    Json json{{"tag", carry.tag},
              {"through", list_json(carry.through, stop_json)},
              {"for", carry.stay.text()},
              {"apart", carry.apart.text()}};
    if (carry.step) {
        json["step"] = carry.step->text();
    }
    return json;
}

Json argument_json(const Action& action, std::span<const ReaderSpec> readers,
                   const StateForm& form) {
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
            [&](const action::Carry& carry) { return carry_json(carry, readers); },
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
            [&](const action::Configure& setup) {
                KeyWriter settings(form);
                write_setting_changes(settings, setup.changes);
                Json json = about(setup.reader);
                json["dialect"] = setup.dialect->name;
                json["settings"] = settings.take();
                return json;
            },
            [&](const action::PowerCycle& cycle) { return outage(cycle.reader, cycle.outage); },
            [&](const action::Disconnect& cut) { return outage(cut.reader, cut.outage); },
            [&](const action::HalfOpen& loss) { return about(loss.reader); },
            [&](const action::AddFault& add) { return fault_json(add.fault, readers, form); },
            [&](const action::Send& send) {
                Json json = about(send.reader);
                json["bytes"] = to_hex(send.bytes);
                return json;
            },
            [&](const action::SetTag& set) { return tag_change_json(set, readers); },
            [](const action::RemoveFault& removal) { return Json(removal.name); },
            // Of the rest, only `clear_faults` can stand in a timeline.
            [](const auto&) { return Json(true); },
        },
        action);
}

}  // namespace

Json fault_json(const Fault& fault, std::span<const ReaderSpec> readers, const StateForm& form) {
    KeyWriter keys(form);
    if (!fault.name.empty()) {
        keys.put("name", fault.name);
    }
    if (fault.reader) {
        keys.put("reader", readers[*fault.reader].name);
    }
    if (fault.command || fault.on_records) {
        keys.put("command", fault.command ? fault.command->text() : "auto");
    }
    if (!fault.match.empty()) {
        keys.put("match", to_hex(fault.match));
    }
    keys.put<std::uint64_t>("skip", fault.skip, 0);
    if (fault.times) {
        keys.put("times", *fault.times);
    }
    keys.put("probability", fault.probability, 1.0);
    put_effects(keys, fault.effects);
    return keys.take();
}

Json timed_action_json(const TimedAction& entry, std::span<const ReaderSpec> readers,
                       const StateForm& form) {
    KeyWriter keys(form);
    keys.put("time", format_duration(entry.time));
    if (entry.every) {
        keys.put("every", format_duration(*entry.every));
    }
    keys.put(action_names[entry.action.index()], argument_json(entry.action, readers, form));
    return keys.take();
}

}  // namespace uhfsim
