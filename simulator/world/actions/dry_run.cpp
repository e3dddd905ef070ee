#include "simulator/world/actions/dry_run.hpp"

#include <utility>

#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr Micros longest_procession = std::chrono::years(100);

std::string too_many_placements() {
    return concat("tags would stand at more than ", limits::placements,
                  " antennas in all, which is the limit");
}

}  // namespace

DryRun::DryRun(const TagField& field, std::span<const Fault> faults)
    : field_(&field),
      tags_(field.size()),
      tag_memory_(field.memory_size()),
      placements_(field.placements()) {
    for (const Fault& fault : faults) {
        faults_ += fault.is_spent() ? 0 : 1;
        if (!fault.name.empty()) {
            fault_names_[fault.name] = !fault.is_spent();
        }
    }
}

Objection DryRun::admit_size(const TagSpec& spec) {
    tags_ += spec.size();
    tag_memory_ += spec.size() * spec.tag.memory_size();
    placements_ += spec.size() * spec.tag.places.size();
    if (tags_ > limits::tags) {
        return concat("this makes ", tags_, " tags, and the limit is ", limits::tags);
    }
    if (tag_memory_ > limits::tag_memory) {
        return concat("the tags' memory would pass the limit of ",
                      limits::tag_memory / limits::mebibyte, " MiB in all");
    }
    return placements_ > limits::placements ? Objection(too_many_placements()) : std::nullopt;
}

Objection DryRun::admit_names(const TagSpec& spec) {
    const bool is_copy = spec.count || spec.tag.is_copy;
    const std::string group(spec.count ? spec.tag.name : spec.tag.group());
    if (is_copy && is_tag(group)) {
        return concat("the name \"", group, "\" is already taken");
    }
    const TagShape shape(spec.tag);
    for (std::size_t index = 0; index < spec.size(); ++index) {
        std::string name = spec.name_of(index);
        if (knows(name)) {
            return concat("the name \"", name, "\" is already taken");
        }
        added_.emplace(name, Added{is_copy, shape});
        if (is_copy) {
            added_copies_[group].push_back(std::move(name));
            ++group_growth_[group];
        }
    }
    return std::nullopt;
}

Objection DryRun::admit(const Action& action) {
    return std::visit(Overloaded{
                          [&](const action::Move& move) { return admit_move(move); },
                          [&](const action::Carry& carry) { return admit_carry(carry); },
                          [&](const action::AddTag& add) {
                              const Objection objection = admit_size(add.spec);
                              return objection ? objection : admit_names(add.spec);
                          },
                          [&](const action::RemoveTag& removal) {
                              Objection objection = require(removal.tag);
                              remove(removal.tag);
                              return objection;
                          },
                          [&](const action::SetTag& set) { return admit_change(set); },
                          [&](const action::AddFault& add) { return admit_fault(add.fault); },
                          [&](const action::RemoveFault& removal) { return remove_fault(removal); },
                          [&](const action::ClearFaults&) {
                              faults_ = 0;
                              fault_names_.clear();
                              return Objection();
                          },
                          [](const auto&) { return Objection(); },
                      },
                      action);
}

void DryRun::give_name(Action& action) const {
    auto* add = std::get_if<action::AddTag>(&action);
    if (add == nullptr || !add->spec.tag.name.empty()) {
        return;
    }
    std::size_t number = tags_;
    do {
        add->spec.tag.name = concat("tag", ++number);
    } while (knows(add->spec.tag.name) || knows(add->spec.name_of(0)));
}

bool DryRun::is_tag(const std::string& name) const {
    if (added_.contains(name)) {
        return true;
    }
    return field_ != nullptr && field_->has_tag(name) && !removed_.contains(name);
}

std::size_t DryRun::size_of(const std::string& name) const {
    if (is_tag(name)) {
        return 1;
    }
    const bool was_group = field_ != nullptr && !field_->has_tag(name);
    const auto growth = group_growth_.find(name);
    return (was_group ? field_->named(name).size() : 0) +
           (growth == group_growth_.end() ? 0 : growth->second);
}

Objection DryRun::require(const std::string& name) const {
    return knows(name) ? Objection() : concat("no tag is named \"", name, "\"");
}

Objection DryRun::admit_move(const action::Move& move) {
    // Nearly every move puts a tag at a few antennas, and leaves as many. Only the rest are
    // counted.
    if (move.to.size() > antenna_count) {
        if (placements_ + (size_of(move.tag) * move.to.size()) > limits::placements) {
            return too_many_placements();
        }
    }
    return require(move.tag);
}

Objection DryRun::admit_carry(const action::Carry& carry) {
    if (carry.apart.most > Micros::zero() &&
        size_of(carry.tag) > static_cast<std::size_t>(longest_procession / carry.apart.most)) {
        return "at this `apart`, the last copy could start more than a century from now";
    }
    return admit_move({carry.tag, join_places(carry.through)});
}

Objection DryRun::admit_change(const action::SetTag& set) {
    if (Objection objection = admit_move({set.tag, set.change.places.value_or(Places())})) {
        return objection;
    }
    const std::vector<std::string> names = tags_named(set.tag);
    if (set.change.epc || set.change.id) {
        const IdSeries ids = set.change.epc ? *set.change.epc : IdSeries{*set.change.id};
        if (const std::string why = ids.at(names.size() - 1).problem; !why.empty()) {
            return concat("counting up for the ", names.size(), " tags of \"", set.tag,
                          "\" overflows the ID: ", why);
        }
    }
    for (const std::string& name : names) {
        const auto added = added_.find(name);
        TagShape& shape =
            added != added_.end()
                ? added->second.shape
                : changed_.try_emplace(name, (*field_)[field_->named(name).front()]).first->second;
        if (const std::string why = shape.admit(set.change); !why.empty()) {
            return concat("tag \"", name, "\" cannot be changed so: ", why);
        }
    }
    return std::nullopt;
}

Objection DryRun::admit_fault(const Fault& fault) {
    if (++faults_ > limits::faults) {
        return concat("the limit is ", limits::faults, " faults at a time");
    }
    if (!fault.name.empty() && std::exchange(fault_names_[fault.name], true)) {
        return concat("the name \"", fault.name, "\" is already another fault's");
    }
    return std::nullopt;
}

Objection DryRun::remove_fault(const action::RemoveFault& removal) {
    const std::string& name = removal.name;
    if (name.empty()) {
        return removal.position <= faults_
                   ? Objection()
                   : concat("there is no fault at position ", removal.position, " of ", faults_);
    }
    const auto fault = fault_names_.extract(name);
    if (!fault) {
        return concat("no fault is named \"", name, "\"");
    }
    faults_ -= fault.mapped() ? 1 : 0;
    return std::nullopt;
}

std::vector<std::string> DryRun::tags_named(const std::string& name) const {
    if (is_tag(name)) {
        return {name};
    }
    std::vector<std::string> names;
    if (field_ != nullptr && !field_->has_tag(name)) {
        for (const TagIndex index : field_->named(name)) {
            if (const std::string& copy = (*field_)[index].name; !removed_.contains(copy)) {
                names.push_back(copy);
            }
        }
    }
    if (const auto copies = added_copies_.find(name); copies != added_copies_.end()) {
        std::unordered_set<std::string_view> seen;  // One may have been removed and added again.
        for (const std::string& copy : copies->second) {
            const auto added = added_.find(copy);
            if (added != added_.end() && added->second.is_copy && seen.insert(copy).second) {
                names.push_back(copy);
            }
        }
    }
    return names;
}

void DryRun::remove(const std::string& name) {
    for (const std::string& tag : tags_named(name)) {
        remove_tag(tag);
    }
    added_copies_.erase(name);
}

void DryRun::remove_tag(const std::string& name) {
    const auto added = added_.extract(name);
    const bool is_copy =
        added ? added.mapped().is_copy : (*field_)[field_->named(name).front()].is_copy;
    if (!added) {
        removed_.insert(name);
    }
    if (is_copy) {
        --group_growth_[std::string(group_of_copy(name))];
    }
}

}  // namespace uhfsim
