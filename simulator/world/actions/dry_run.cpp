#include "simulator/world/actions/dry_run.hpp"

#include <utility>

#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

std::string too_many_placements() {
    return concat("tags would stand at more than ", limits::placements,
                  " antennas in all, which is the limit");
}

}  // namespace

DryRun::DryRun(const TagField& field, std::size_t faults)
    : field_(&field),
      tags_(field.size()),
      tag_memory_(field.memory_size()),
      placements_(field.placements()),
      faults_(faults) {}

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
    for (std::size_t index = 0; index < spec.size(); ++index) {
        std::string name = spec.name_of(index);
        if (knows(name)) {
            return concat("the name \"", name, "\" is already taken");
        }
        added_.emplace(name, is_copy);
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
                          [&](const action::AddTag& add) {
                              const Objection objection = admit_size(add.spec);
                              return objection ? objection : admit_names(add.spec);
                          },
                          [&](const action::RemoveTag& removal) {
                              Objection objection = require(removal.tag);
                              remove(removal.tag);
                              return objection;
                          },
                          [&](const action::AddFault&) -> Objection {
                              if (++faults_ > limits::faults) {
                                  return concat("the limit is ", limits::faults,
                                                " faults at a time");
                              }
                              return std::nullopt;
                          },
                          [&](const action::ClearFaults&) {
                              faults_ = 0;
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

void DryRun::remove(const std::string& name) {
    if (is_tag(name)) {
        remove_tag(name);
        return;
    }
    if (field_ != nullptr && !field_->has_tag(name)) {
        for (const TagIndex index : field_->named(name)) {
            if (!added_.contains((*field_)[index].name)) {
                remove_tag((*field_)[index].name);
            }
        }
    }
    for (const std::string& copy : std::exchange(added_copies_[name], {})) {
        if (const auto added = added_.find(copy); added != added_.end() && added->second) {
            remove_tag(copy);
        }
    }
}

void DryRun::remove_tag(const std::string& name) {
    if (!is_tag(name)) {
        return;
    }
    const auto added = added_.extract(name);
    const bool is_copy = added ? added.mapped() : (*field_)[field_->named(name).front()].is_copy;
    if (!added) {
        removed_.insert(name);
    }
    if (is_copy) {
        --group_growth_[std::string(group_of_copy(name))];
    }
}

}  // namespace uhfsim
