#include "simulator/scenario/scenario.hpp"

#include "simulator/scenario/document/json_text.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/read.hpp"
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
    Loader(const Mapping& root, Scenario& scenario)
        : root_(root), scenario_(scenario), world_(scenario.world), readers_(world_.readers) {}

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
    void read_tags() {
        const std::vector<Value> values = root_.or_nothing("tags").list();
        world_.tags.reserve(values.size());
        for (const Value& value : values) {
            TagSpec& spec = world_.tags.emplace_back(read_tag(value, readers_));
            if (spec.tag.name.empty()) {
                spec.tag.name = concat("tag", world_.tags.size());
            }
            refuse_if(dry_run_.admit_size(spec), value);
        }
        // After all sizes, so that a scenario past a limit is refused before any name is spelled
        // out.
        for (std::size_t index = 0; index < values.size(); ++index) {
            refuse_if(dry_run_.admit_names(world_.tags[index]), values[index]);
        }
    }

    void read_faults() {
        for (const Value& value : root_.or_nothing("faults").list()) {
            const Fault& fault = world_.faults.emplace_back(read_fault(value, readers_));
            refuse_if(dry_run_.admit(action::AddFault{fault}), value);
        }
    }

    void read_expectations() {
        for (const Value& value : root_.or_nothing("expect").list()) {
            const Expectation& expectation =
                world_.expectations.emplace_back(read_expectation(value, readers_));
            scenario_.expect_entries.push_back(json_of_node(value.node(), Scalars::as_written));
            const auto* about_tag = std::get_if<TagExpectation>(&expectation);
            if (about_tag != nullptr && !dry_run_.knows(about_tag->tag)) {
                unknown_tags_.emplace_back(about_tag->tag, value);
            }
        }
    }

    void read_timeline() {
        std::vector<std::pair<TimedAction, Value>> entries;
        for (const Value& value : root_.or_nothing("timeline").list()) {
            entries.emplace_back(read_timed_action(value, readers_), value);
            entries.back().first.position = entries.size();
        }
        std::ranges::stable_sort(entries, {}, [](const auto& entry) { return entry.first.time; });
        for (auto& [entry, value] : entries) {
            dry_run_.give_name(entry.action);
            refuse_if(dry_run_.admit(entry.action), value);
            if (std::holds_alternative<action::AddTag>(entry.action)) {
                std::erase_if(unknown_tags_,
                              [&](const auto& unknown) { return dry_run_.knows(unknown.first); });
            }
            world_.timeline.push_back(std::move(entry));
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
    DryRun dry_run_;
    // Named by `expect`, and not yet by `tags` or the timeline.
    std::vector<std::pair<std::string, Value>> unknown_tags_;
};

}  // namespace

Scenario load_scenario(std::string_view bytes, const std::string& source) {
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
    Loader(root, scenario).load();
    scenario.world.remarks = document.remarks();
    return scenario;
}

Scenario load_scenario_file(const std::string& path) {
    return load_scenario(read_file(path), path);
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
