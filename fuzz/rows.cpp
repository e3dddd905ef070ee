// Any bytes as the CSV file of a scenario.

#include "fuzz/properties.hpp"
#include "simulator/scenario/rows/sheet.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim::fuzz {
namespace {

constexpr std::string_view race = R"(
tags: [{rows: file, name: "bib-{A}", epc: "{B}", read_rate: "{C}", at: []}]
timeline: [{rows: file, time: "{D}", carry: {tag: "bib-{A}", through: 1, for: 1s}}]
)";

// In the one form that keeps any text as it is.
std::string written_again(const Sheet& sheet) {
    std::string text = "sep=;\nA;B;C\n";
    for (std::size_t row = 0; row < sheet.lines.size(); ++row) {
        for (const Column& column : sheet.columns) {
            text += R"("="")";
            for (const char character : column[row].text) {
                text.append(character == '"' ? 2 : 1, character);
            }
            text += R"(""";)";
        }
        text += "not empty\n";
    }
    return text;
}

void check_sheet(std::string_view bytes) {
    const std::array<std::string, 2> names{"A", "B"};
    const Sheet sheet = read_sheet(bytes, "file", names);
    const Sheet again = read_sheet(written_again(sheet), "again", names);
    for (std::size_t index = 0; index < names.size(); ++index) {
        const Column& column = sheet.columns[index];
        require(std::ranges::all_of(column, is_utf8, &Cell::text), "cells are UTF-8");
        require(std::ranges::equal(column, again.columns[index], {}, &Cell::text, &Cell::text),
                "cells that are written out again are read back the same");
    }
}

void check_scenario(std::string_view bytes) {
    const RowFiles files{.read = [&](const std::string&) { return std::string(bytes); }};
    const Description world = load_scenario(race, "race", files).world;
    const std::size_t lines = std::ranges::count(bytes, '\n') + std::ranges::count(bytes, '\r');
    require(world.tag_count() <= lines && world.timeline.size() <= lines, "no cell adds an entry");
}

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace uhfsim;
    try {
        fuzz::check_sheet(characters_of({data, size}));
        fuzz::check_scenario(characters_of({data, size}));
    } catch (const InputError& error) {
        fuzz::require_place(error.what());
        fuzz::require(!std::string_view(error.what()).starts_with("again"), "our own CSV is read");
    }
    return 0;
}
