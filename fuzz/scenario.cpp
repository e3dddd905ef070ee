// Any bytes as a scenario file.

#include "simulator/scenario/scenario.hpp"

#include "fuzz/properties.hpp"

namespace uhfsim::fuzz {
namespace {

// Larger worlds are no different, only slower.
constexpr std::size_t most_tags = 300;

// Whatever the path, so that no input reads this machine's files.
std::string any_sheet(const std::string& /*path*/) {
    return "A,B,C\n1,0012,1s\n2,,0:00:00.1\n";
}

std::size_t count_tags(const Description& world) {
    std::size_t tags = world.tag_count();
    for (const TimedAction& entry : world.timeline) {
        const auto* add = std::get_if<action::AddTag>(&entry.action);
        tags += add != nullptr ? add->spec.size() : 0;
    }
    return tags;
}

void check(std::string_view text) {
    Scenario scenario;
    try {
        scenario = load_scenario(text, "file", {.read = any_sheet});
    } catch (const InputError& error) {
        require_place(error.what());
        return;
    }
    if (count_tags(scenario.world) > most_tags) {
        return;
    }
    World world(std::move(scenario.world), calendar_start);
    require_round_trip(world, true);

    std::vector<ReaderIndex> readers;
    for (const Reader& reader : world.readers()) {
        readers.push_back(reader.board().reader);
    }
    const LocalClient listener(world, readers);
    world.run_until(std::chrono::milliseconds(300));
    if (world.due() > world.now()) {
        require_round_trip(world, false);
    }
    for (const Expectation& expectation : world.description().expectations) {
        if (const auto* about_tag = std::get_if<TagExpectation>(&expectation)) {
            for (const TagIndex index : world.tags().named(about_tag->tag)) {
                std::ignore = about_tag->checks.front().actual(world.tags()[index]);
            }
        }
    }
}

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    uhfsim::fuzz::check(uhfsim::characters_of({data, size}));
    return 0;
}
