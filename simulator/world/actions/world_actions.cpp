#include <utility>

#include "simulator/world/limits.hpp"
#include "simulator/world/verdict/titles.hpp"
#include "simulator/world/world.hpp"

// The part of World that checks and applies actions.
namespace uhfsim {
namespace {

DryRun dry_run_of(const Description& description) {
    DryRun dry_run;
    for (const TagSpec& spec : description.tags) {
        dry_run.admit(action::AddTag{spec});
    }
    for (const Fault& fault : description.faults) {
        dry_run.admit(action::AddFault{fault});
    }
    return dry_run;
}

std::string outage_detail(Micros outage) {
    return outage == Micros::zero() ? "" : concat("for ", format_duration(outage));
}

std::string list_antennas(AntennaMask antennas) {
    std::string text;
    for (Byte antenna = 1; antenna <= antenna_count; ++antenna) {
        if ((antennas & antenna_bit(antenna)) != 0) {
            text += concat(text.empty() ? "" : ", ", antenna);
        }
    }
    return text.empty() ? "none" : text;
}

std::string list_settings(std::span<const SettingChange> changes) {
    std::string text;
    for (const SettingChange& change : changes) {
        text += concat(text.empty() ? "" : ", ", change.parameter->name);
    }
    return text;
}

}  // namespace

Objection World::admit(std::vector<Action>& actions) const {
    DryRun dry_run(tags(), shared_.faults.all());
    Micros time = now();
    std::span<const TimedAction> timeline = timeline_.unstarted();
    bool has_reset = false;
    for (Action& action : actions) {
        dry_run.give_name(action);
        Objection objection = check_links(action, description_.readers, link_abilities());
        if (const auto* removal = std::get_if<action::RemoveFault>(&action);
            removal != nullptr && removal->name.empty() && actions.size() > 1) {
            return "remove_fault: a position holds only for now, so it cannot stand in a list; "
                   "give the fault a name";
        }
        if (const auto* advance = std::get_if<action::Advance>(&action)) {
            time += advance->by;
            objection = check_advance(time);
        } else if (std::holds_alternative<action::Reset>(action)) {
            if (std::exchange(has_reset, true)) {
                return "reset: a list of actions can hold only one";
            }
            dry_run = dry_run_of(description_);
            time = {};
            timeline = description_.timeline;
        }
        if (objection || (objection = dry_run.admit(action))) {
            return concat(action_names[action.index()], ": ", *objection);
        }
        for (; !timeline.empty() && timeline.front().time <= time; timeline = timeline.subspan(1)) {
            dry_run.admit(timeline.front().action);
        }
    }
    return std::nullopt;
}

Objection World::check_advance(Micros to) const {
    if (!description_.clock.manual) {
        return "the clock is real; only `clock: {mode: manual}` can be advanced";
    }
    if (to_civil(shared_.start + to).year > limits::last_year) {
        return concat("the clock cannot pass the year ", limits::last_year);
    }
    return std::nullopt;
}

void World::apply(const Action& action, std::size_t position) {
    // Checked again: since it was admitted, another source of actions may have removed its tag.
    Objection objection = DryRun(tags(), shared_.faults.all()).admit(action);
    objection = objection ? objection : check_room_for(action);
    const std::string why = objection ? concat("it was left out, as ", *objection) : "";
    const std::string detail = detail_of(action);
    shared_.log({.kind = EventKind::action,
                 .reader = reader_of(action),
                 .name = action_names[action.index()],
                 .why = why,
                 .detail = detail});
    if (!objection) {
        perform(action, position);
    }
}

void World::perform(const Action& action, std::size_t position) {
    TagField& field = shared_.air.tags;
    std::uint64_t& effort = shared_.air.effort;
    Encounters& encounters = shared_.encounters;
    std::visit(
        Overloaded{
            [&](const action::Move& move) {
                effort += field.named(move.tag).size();
                field.move(move.tag, move.to);
            },
            [&](const action::Carry& carry) {
                effort += field.named(carry.tag).size();
                carries_.start(carry, field, now(), position);
            },
            [&](const action::AddTag& add) {
                effort += add.spec.size();
                mint_.reserve(add.spec);
                mint_.add(add.spec, field);
            },
            [&](const action::RemoveTag& removal) {
                effort += field.named(removal.tag).size();
                field.remove(removal.tag);
            },
            [&](const action::Trigger& pin) { readers_[pin.reader].set_trigger(pin.high); },
            [&](const action::Antennas& plugs) {
                readers_[plugs.reader].connect_antennas(plugs.connected);
            },
            [&](const action::Configure& setup) {
                readers_[setup.reader].configure(*setup.dialect, setup.changes);
            },
            [&](const action::PowerCycle& cycle) {
                readers_[cycle.reader].power_cycle(cycle.outage);
            },
            [&](const action::Disconnect& cut) {
                const bool has_found_client = switchboard_.hang_up_all(cut.reader, cut.outage);
                if (cut.outage == Micros::zero()) {
                    encounters.action_ran(action, has_found_client);
                } else {
                    // No host could come while the links are away, and they return by the clock.
                    is_waiting_for_host_ = false;
                }
            },
            [&](const action::HalfOpen& loss) {
                encounters.action_ran(action, switchboard_.leave_half_open(loss.reader));
            },
            [&](const action::AddFault& add) {
                Fault fault = add.fault;
                // The timeline's faults were enrolled with the scenario.
                if (!shared_.is_automatic) {
                    encounters.enrol(fault);
                }
                shared_.faults.add(fault);
            },
            [&](const action::Send& send) {
                encounters.action_ran(action, readers_[send.reader].send_unasked(send.bytes));
            },
            [&](const action::SetTag& set) {
                effort += field.named(set.tag).size();
                field.rewrite(set.tag, [&](Tag& tag, std::size_t step) {
                    apply_change(set.change, step, tag);
                });
            },
            [&](const action::RemoveFault& removal) {
                if (removal.name.empty()) {
                    shared_.faults.remove_live(removal.position);
                } else {
                    shared_.faults.remove(removal.name);
                }
            },
            [&](const action::ClearFaults&) { shared_.faults.clear(); },
            [](const action::Advance&) {},
            [&](const action::Reset&) { reset(); },
        },
        action);
}

void World::reset() {
    for (const Fault& fault : unfired_faults()) {
        if (fault.place.empty()) {
            shared_.remarks.add(Remarks::Kind::doubtful_trouble, "",
                                concat("a reset took away ", title_of(fault, description_.readers),
                                       ", which had never fired"));
        }
    }
    ++resets_;
    switchboard_.reset();
    power_up();
    shared_.journal.clear();
    wait_for_host();
}

std::string World::detail_of(const Action& action) const {
    return std::visit(
        Overloaded{
            [&](const action::Move& move) {
                std::string places;
                for (const Place& place : move.to) {
                    places +=
                        concat(places.empty() ? "" : ", ", place_name(place, description_.readers));
                }
                return concat(move.tag, " to ", places.empty() ? "nowhere" : places);
            },
            [](const action::Carry& carry) { return carry.tag; },
            [](const action::AddTag& add) { return add.spec.tag.name; },
            [](const action::RemoveTag& removal) { return removal.tag; },
            [](const action::SetTag& set) { return set.tag; },
            [](const action::RemoveFault& removal) {
                return removal.name.empty() ? concat("position ", removal.position) : removal.name;
            },
            [](const action::Send& send) { return to_spaced_hex(send.bytes); },
            [](const action::Trigger& pin) { return concat(pin.high ? "high" : "low"); },
            [](const action::Antennas& plugs) { return list_antennas(plugs.connected); },
            [](const action::Configure& setup) { return list_settings(setup.changes); },
            [](const action::AddFault& add) { return add.fault.effects.names(); },
            [](const action::Disconnect& cut) { return outage_detail(cut.outage); },
            [](const action::PowerCycle& cycle) { return outage_detail(cycle.outage); },
            [](const action::Advance& advance) { return format_duration(advance.by); },
            [](const auto&) { return std::string(); },
        },
        action);
}

bool ActionRun::proceed() {
    // A reset from elsewhere ends an advance that is under way: that time no longer exists.
    if (world_.resets() != resets_seen_) {
        left_to_advance_ = {};
    }
    const Micros before = world_.now();
    const bool has_arrived = world_.run_until(before + left_to_advance_);
    left_to_advance_ -= world_.now() - before;
    if (!has_arrived) {
        return false;
    }
    if (next_ == actions_.size()) {
        return true;
    }
    const Action& action = actions_[next_++];
    world_.apply(action);
    if (const auto* advance = std::get_if<action::Advance>(&action)) {
        left_to_advance_ = advance->by;
    }
    resets_seen_ = world_.resets();
    return false;
}

}  // namespace uhfsim
