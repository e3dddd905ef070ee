#include "simulator/scenario/read.hpp"
#include "simulator/scenario/section.hpp"
#include "simulator/scenario/settings.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr auto timeline_keys = join_keys(keys("time", "every"), action_names);
constexpr Micros shortest_period = std::chrono::milliseconds(1);

void require_true(const Value& value) {
    if (!value.boolean()) {
        value.fail("false would do nothing; write true, or leave the action out");
    }
}

// A mapping; or `{}`, nothing or `true` for the first reader and no more.
Mapping read_target(const Value& value, std::string_view what, Names keys) {
    return {value.as_boolean() == true ? value.nothing() : value, what, keys};
}

template <typename Outage>
Outage read_outage(const Value& value, std::string_view what, const ReaderNames& readers) {
    const Mapping outage = read_target(value, what, keys("reader", "for"));
    const auto time = outage.find("for");
    return {readers.reader_in(outage).value_or(0), time ? time->wait() : Micros()};
}

action::RemoveFault read_fault_removal(const Value& value) {
    if (value.node().kind != Node::Kind::mapping) {
        return {value.name()};
    }
    return {"", Mapping(value, "remove_fault", keys("position"))
                    .require("position")
                    .number(1, limits::faults)};
}

action::Carry read_carry(const Value& value, const ReaderNames& readers) {
    const Mapping given(value, "carry", keys("tag", "through", "for", "step", "apart"),
                        advice::in_carry);
    const Value through = given.require("through");
    const Value stay = given.require("for");
    action::Carry carry{.tag = given.require("tag").text(), .stay = stay.time_range()};
    if (carry.stay.least == Micros::zero()) {
        stay.fail("a tag that stands for no time would never be there");
    }
    // A reader's name may hold a comma.
    const bool is_one = through.is_scalar() && readers.find(through.text());
    for (const Value& stop : is_one ? std::vector{through} : through.one_or_many()) {
        carry.through.push_back(readers.places(stop));
    }
    if (carry.through.size() > limits::stops || join_places(carry.through).empty()) {
        through.fail("wanted 1 to ", limits::stops,
                     " places, in the order in which the tag passes");
    }
    given.read_if("step", carry.step, &Value::time_range);
    given.read_if("apart", carry.apart, &Value::time_range);
    return carry;
}

action::Configure read_configuration(const Value& value, const ReaderNames& readers) {
    const Mapping given(value, "configure", keys("reader", "dialect", "settings"),
                        advice::in_section);
    const ReaderIndex reader = readers.reader_in(given).value_or(0);
    const std::vector<const Dialect*> spoken = dialects_of(readers.specs(), reader);
    const auto named = given.find("dialect");
    if (!named && spoken.size() > 1) {
        value.fail(
            "reader \"", readers.specs()[reader].name,
            "\" has several dialects, so this needs \"dialect\": ", list_names(names_in(spoken)));
    }
    const Dialect& dialect = *spoken[named ? named->one_of(names_in(spoken)) : 0];
    const ParameterTable table = section_of(dialect).settings;
    const Value settings = given.require("settings");
    auto changes = read_setting_changes(Mapping(settings, dialect.name, names_in(table)), table);
    if (changes.empty()) {
        settings.lack("", "wanted a setting to store; power_cycle only restarts a reader");
    }
    return {reader, &dialect, std::move(changes)};
}

// `place` is the action's in a scenario, and empty for one that comes from outside.
Action read_named_action(std::string_view name, const Value& value, const ReaderNames& readers,
                         const std::string& place) {
    if (name == "move") {
        const Mapping move(value, name, keys("tag", "to"), advice::in_move);
        return action::Move{move.require("tag").text(), readers.places(move.require("to"))};
    }
    if (name == "carry") {
        return read_carry(value, readers);
    }
    if (name == "add_tag") {
        return action::AddTag{read_tag(value, readers)};
    }
    if (name == "remove_tag") {
        return action::RemoveTag{value.text()};
    }
    if (name == "trigger") {
        const Mapping trigger(value, name, keys("reader", "level"));
        return action::Trigger{readers.reader_in(trigger).value_or(0),
                               trigger.require("level").one_of(keys("low", "high")) == 1};
    }
    if (name == "antennas") {
        const Mapping antennas(value, name, keys("reader", "connected"));
        return action::Antennas{readers.reader_in(antennas).value_or(0),
                                read_antennas(antennas.require("connected"))};
    }
    if (name == "configure") {
        return read_configuration(value, readers);
    }
    if (name == "power_cycle") {
        return read_outage<action::PowerCycle>(value, name, readers);
    }
    if (name == "disconnect") {
        auto cut = read_outage<action::Disconnect>(value, name, readers);
        cut.place = place;
        return cut;
    }
    if (name == "half_open") {
        return action::HalfOpen{
            readers.reader_in(read_target(value, name, keys("reader"))).value_or(0), place};
    }
    if (name == "send") {
        const Mapping send(value, name, keys("reader", "bytes"));
        return action::Send{readers.reader_in(send).value_or(0),
                            send.require("bytes").hex(1, limits::bytes_to_send), place};
    }
    if (name == "set_tag") {
        return read_tag_change(value, readers);
    }
    if (name == "remove_fault") {
        return read_fault_removal(value);
    }
    if (name == "add_fault") {
        action::AddFault add{read_fault(value, readers)};
        add.fault.place = place;
        return add;
    }
    if (name == "advance") {
        return action::Advance{value.duration()};
    }
    require_true(value);
    return name == "reset" ? Action(action::Reset{}) : Action(action::ClearFaults{});
}

Action read_only_action(const Value& value, const Mapping& mapping, const ReaderNames& readers) {
    const bool is_in_timeline = mapping.find("time").has_value();
    std::optional<Action> action;
    for (const auto& [key, argument] : mapping.entries()) {
        if (key.text() == "time" || key.text() == "every") {
            continue;
        }
        if (action) {
            key.fail("\"", key.text(), "\" is a second action; give each an entry of its own");
        }
        action = read_named_action(key.text(), argument, readers,
                                   is_in_timeline ? argument.place() : "");
    }
    if (!action) {
        value.lack("", "wanted an action: ", list_names(action_names));
    }
    return std::move(*action);
}

}  // namespace

Action read_action(const Value& value, const ReaderNames& readers) {
    return read_only_action(value, Mapping(value, "an action", action_names), readers);
}

TimedAction read_timed_action(const Value& value, const ReaderNames& readers) {
    const Mapping entry(value, "a timeline entry", timeline_keys, advice::in_timeline);
    entry.refuse(keys("advance", "reset"), "moves the clock, so it cannot stand in a timeline");
    TimedAction timed{entry.require("time").duration(), read_only_action(value, entry, readers)};
    if (const auto* removal = std::get_if<action::RemoveFault>(&timed.action);
        removal != nullptr && removal->name.empty()) {
        entry.require("remove_fault")
            .fail("a position holds only for now; in a timeline, name the fault");
    }
    if (const auto every = entry.find("every")) {
        timed.every = every->wait();
        if (timed.every < shortest_period) {
            every->fail("the shortest is ", format_duration(shortest_period));
        }
        if (!is_repeatable(timed.action)) {
            every->fail("this ", action_names[timed.action.index()],
                        " cannot be repeated, as it would fail the second time");
        }
    }
    return timed;
}

}  // namespace uhfsim
