#include "simulator/scenario/scenario.hpp"

#include <deque>

#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/json_text.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/presets.hpp"
#include "simulator/scenario/read.hpp"
#include "simulator/scenario/rows/entries.hpp"
#include "simulator/world/actions/dry_run.hpp"
#include "simulator/world/limits.hpp"
#include "simulator/world/link_plan.hpp"

namespace uhfsim {

namespace embedded {
extern const std::string_view demo_scenario;
}

namespace {

constexpr auto scenario_keys =
    keys("version", "seed", "clock", "readers", "tags", "timeline", "faults", "expect", "$schema");
constexpr double slowest = 0.001;
constexpr double fastest = 100'000;

void refuse_if(const Objection& objection, const Value& value) {
    if (objection) {
        value.fail(*objection);
    }
}

// Before any other key: a newer file's unknown keys would hide the real cause.
void check_version(const Value& root) {
    for (const auto& [key, value] : root.entries()) {
        if (key.text() != "version") {
            continue;
        }
        if (parse_number(value.text()) > scenario_version) {
            value.fail("this file is of version ", value.text(), ", but this uhfsim reads version ",
                       scenario_version, "; it needs a newer one");
        }
        value.number(scenario_version, scenario_version);
    }
}

ClockSpec read_clock(const Value& value) {
    const Mapping clock(value, "clock", keys("mode", "speed", "start", "wait_for_host"));
    ClockSpec spec;
    if (const auto mode = clock.find("mode")) {
        spec.manual = mode->one_of(keys("real", "manual")) == 1;
    }
    if (const auto speed = clock.find("speed")) {
        spec.speed = speed->real(slowest, fastest);
        if (spec.manual && spec.speed != 1.0) {
            speed->fail("a manual clock has no speed; it moves only by `advance`");
        }
    }
    if (const auto start = clock.find("start")) {
        spec.start = start->calendar_time(limits::last_year);
    }
    clock.read_flag("wait_for_host", spec.waits_for_host);
    if (spec.waits_for_host && spec.manual) {
        clock.require("wait_for_host")
            .remark(Remarks::Kind::idle_reader_key,
                    "only a real clock waits; a manual one moves by `advance` alone");
    }
    return spec;
}

std::vector<ReaderSpec> read_readers(const Value& section) {
    std::vector<Value> values = section.list();
    if (values.empty()) {
        values.push_back(section.nothing());
    }
    if (values.size() > limits::readers) {
        values[limits::readers].fail("the limit is ", limits::readers, " readers");
    }
    std::vector<ReaderSpec> readers;
    std::unordered_set<std::string> names;
    for (const Value& value : values) {
        ReaderSpec& reader = readers.emplace_back(read_reader(value));
        if (reader.name.empty()) {
            reader.name = values.size() == 1 ? "reader" : concat("reader", readers.size());
        }
        if (!names.insert(reader.name).second) {
            value.fail("the name \"", reader.name, "\" is already taken");
        }
    }
    for (const PlannedLink& link : plan_links(readers)) {
        if (link.conflict) {
            values[link.conflict->first].fail(link.conflict->second);
        }
    }
    return readers;
}

// Reads the sections that name tags, and so have to agree with each other.
class Loader {
public:
    Loader(const Mapping& root, Scenario& scenario, const RowFiles& files)
        : root_(root),
          scenario_(scenario),
          world_(scenario.world),
          readers_(world_.readers),
          entries_(files) {}

    void load() {
        read_tags();
        read_faults();
        read_expectations();
        read_timeline();
        for (const auto& [name, value] : unknown_tags_) {
            value.fail("no tag is named ", quote(name), suggest_tag(name));
        }
    }

private:
    using Kind = Remarks::Kind;

    void read_tags() {
        std::vector<Value> places;
        entries_.take_each(root_.or_nothing("tags"), Kind::skipped_rows, [&](const Value& value) {
            TagSpec& spec = world_.tags.emplace_back(read_tag(value, readers_));
            if (spec.tag.name.empty()) {
                spec.tag.name = concat("tag", world_.tags.size());
            }
            refuse_if(dry_run_.admit_size(spec), value);
            places.push_back(value.nothing());
        });
        // After all sizes, so that a scenario past a limit is refused before any name is spelled
        // out.
        for (std::size_t index = 0; index < places.size(); ++index) {
            refuse_if(dry_run_.admit_names(world_.tags[index]), places[index]);
        }
    }

    void read_faults() {
        entries_.take_each(root_.or_nothing("faults"), Kind::no_rows, [&](const Value& value) {
            const Fault& fault = world_.faults.emplace_back(read_fault(value, readers_));
            refuse_if(dry_run_.admit(action::AddFault{fault}), value);
        });
    }

    void read_expectations() {
        entries_.take_each(root_.or_nothing("expect"), Kind::no_rows, [&](const Value& value) {
            const Expectation& expectation =
                world_.expectations.emplace_back(read_expectation(value, readers_));
            scenario_.expect_entries.push_back(json_of_node(value.node(), Scalars::as_written));
            const auto* about_tag = std::get_if<TagExpectation>(&expectation);
            if (about_tag != nullptr && !dry_run_.knows(about_tag->tag)) {
                unknown_tags_.emplace(about_tag->tag, value.nothing());
            }
        });
    }

    void read_timeline() {
        std::deque<std::pair<TimedAction, Value>> entries;
        std::vector<std::pair<Micros, std::size_t>> order;
        const Value timeline = root_.or_nothing("timeline");
        entries_.take_each(timeline, Kind::skipped_rows, [&](const Value& value) {
            TimedAction& entry =
                entries.emplace_back(read_timed_action(value, readers_), value.nothing()).first;
            entry.position = entries.size();
            order.emplace_back(entry.time, order.size());
        });
        std::ranges::sort(order);
        world_.timeline.reserve(entries.size());
        for (const auto& [time, index] : order) {
            auto& [entry, place] = entries[index];
            dry_run_.give_name(entry.action);
            refuse_if(dry_run_.admit(entry.action), place);
            if (const auto* add = std::get_if<action::AddTag>(&entry.action)) {
                get_to_know(add->spec);
            }
            world_.timeline.push_back(std::move(entry));
        }
    }

    void get_to_know(const TagSpec& spec) {
        unknown_tags_.erase(spec.tag.name);
        if (spec.tag.is_copy) {
            unknown_tags_.erase(std::string(spec.tag.group()));
        }
        for (std::size_t index = 0; index < spec.size() && !unknown_tags_.empty(); ++index) {
            unknown_tags_.erase(spec.name_of(index));
        }
    }

    std::string suggest_tag(std::string_view name) const {
        std::vector<std::string_view> names;
        names.reserve(world_.tags.size());
        for (const TagSpec& spec : world_.tags) {
            names.emplace_back(spec.tag.name);
        }
        return did_you_mean(name, names);
    }

    const Mapping& root_;
    Scenario& scenario_;
    Description& world_;
    ReaderNames readers_;
    Entries entries_;
    DryRun dry_run_;
    // Named by `expect`, and not yet by `tags` or the timeline.
    std::map<std::string, Value> unknown_tags_;
};

}  // namespace

Scenario load_scenario(std::string_view bytes, const std::string& source, const RowFiles& files) {
    const Document document = parse_yaml(bytes, source);
    const Value value(document);
    check_version(value);
    const Mapping root(value, "a scenario", scenario_keys, advice::at_top);

    if (value.is_null()) {
        document.remarks().add(Remarks::Kind::nothing_to_test, source,
                               "the scenario is empty, so it has one reader and no tags");
    }

    Scenario scenario;
    if (const auto seed = root.find("seed")) {
        scenario.world.seed = seed->number(0, UINT64_MAX);
    }
    if (const auto clock = root.find("clock")) {
        scenario.world.clock = read_clock(*clock);
    }
    scenario.world.readers = read_readers(root.or_nothing("readers"));
    Loader(root, scenario, files).load();
    scenario.world.remarks = document.remarks();
    return scenario;
}

Scenario load_scenario_file(const std::string& path, const std::optional<std::string>& rows_from) {
    if (const auto preset = find_preset(path)) {
        return load_scenario(*preset, path);
    }
    // A scenario from a pipe, such as /dev/stdin, has no folder of its own.
    const bool is_piped = path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
    const std::string folder = is_piped ? "" : utf8_text(utf8_path(path).parent_path());
    return load_scenario(read_file(path), path, {rows_from.value_or(folder)});
}

Scenario demo_scenario() {
    return load_scenario(embedded::demo_scenario, "demo");
}

std::vector<Action> read_actions(const Document& document, std::span<const ReaderSpec> readers) {
    const std::vector<Value> values = Value(document).one_or_many();
    if (values.size() > limits::actions_at_once) {
        values[limits::actions_at_once].fail("the limit is ", limits::actions_at_once, " actions");
    }
    const ReaderNames names(readers);
    std::vector<Action> actions;
    actions.reserve(values.size());
    for (const Value& value : values) {
        actions.push_back(read_action(value, names));
    }
    return actions;
}

}  // namespace uhfsim
