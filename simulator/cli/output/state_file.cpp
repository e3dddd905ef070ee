#include "simulator/cli/output/state_file.hpp"

#include <filesystem>
#include <iostream>

#include "simulator/cli/output/files.hpp"
#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view original_ending = ".orig";

// An `expect` must name a tag that the scenario knows. One that the run has removed is added and
// removed again at the start, so that the file loads and the check still fails.
void mention_removed_tags(Description& state, const World& world) {
    DryRun known(world.tags(), {});
    for (const TimedAction& entry : state.timeline) {
        if (std::holds_alternative<action::AddTag>(entry.action)) {
            known.admit(entry.action);
        }
    }
    for (const Expectation& expectation : world.description().expectations) {
        const auto* about_tag = std::get_if<TagExpectation>(&expectation);
        if (about_tag == nullptr || known.knows(about_tag->tag)) {
            continue;
        }
        const action::AddTag add{{.tag = {about_tag->tag, Gen2Tag(Gen2Image(chips().front()))}}};
        known.admit(add);
        state.timeline.insert(state.timeline.begin(),
                              {{{}, add}, {{}, action::RemoveTag{about_tag->tag}}});
    }
}

}  // namespace

StateFile::StateFile(std::string path, const Scenario& scenario,
                     const std::optional<std::string>& source)
    : path_(std::move(path)),
      replaces_scenario_(source && is_same_file(path_, *source)),
      expect_entries_(replaces_scenario_ ? scenario.expect_entries : std::vector<std::string>()) {
    check_can_replace(path_);
}

bool StateFile::save(const World& world) const {
    try {
        const std::string text = loadable_text_of(world);
        if (replaces_scenario_) {
            keep_original();
        }
        replace_file(path_, text);
    } catch (const std::runtime_error& error) {
        std::cerr << concat("uhfsim: ", error.what(), "\n");
        return false;
    }
    if (replaces_scenario_) {
        std::cerr << concat("uhfsim: the state has replaced the scenario ", path_,
                            expect_entries_.empty() ? "" : ", and keeps its `expect`",
                            "; the first original, with its comments, is ", path_, original_ending,
                            "\n");
    }
    return true;
}

std::string StateFile::loadable_text_of(const World& world) const {
    Description state = world.describe();
    if (!expect_entries_.empty()) {
        mention_removed_tags(state, world);
    }
    const auto write = path_.ends_with(".json") ? state_as_json : state_as_yaml;
    std::string text = write(state, {.expect_entries = expect_entries_});
    try {
        check_file_size(text.size(), path_);
        load_scenario(text, path_);
    } catch (const InputError& error) {
        throw std::runtime_error(
            concat("the state was not saved, as it would not load: ", error.what()));
    }
    return text;
}

void StateFile::keep_original() const {
    namespace fs = std::filesystem;
    const std::string original = concat(path_, original_ending);
    if (!fs::exists(utf8_path(original))) {
        replace_file(original, read_file(path_));
        fs::permissions(utf8_path(original), fs::status(utf8_path(path_)).permissions());
    }
}

}  // namespace uhfsim
