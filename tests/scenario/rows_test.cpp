#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view named_tags = R"(tags: [{rows: list.csv, name: "{Name}", epc: "{EPC}"}])";

Scenario load_with_rows(std::string_view scenario, std::string_view csv) {
    return load_scenario(scenario, "file",
                         {.read = [&](const std::string&) { return std::string(csv); }});
}

// "NAME=EPC " for each tag, or the refusal.
std::string tags_from(std::string_view csv, std::string_view scenario = named_tags) {
    try {
        std::string tags;
        for (const TagSpec& spec : load_with_rows(scenario, csv).world.tags) {
            tags += concat(spec.tag.name, "=", to_hex(spec.tag.gen2().epc()), " ");
        }
        return tags;
    } catch (const InputError& error) {
        return error.what();
    }
}

TEST_CASE("a CSV file as people save it gives what a clean one does") {
    const std::string_view csv = GENERATE(
        "Name,EPC\nLäufer,0012\nb €,AB12\n"sv, "Name;EPC\r\nLäufer;0012\r\nb €;AB12"sv,
        "Name\tEPC\rLäufer\t0012\rb €\tAB12\r\x1A"sv, "sep=:\nName:EPC\nLäufer:0012\nb €:AB12\n"sv,
        "\uFEFF\"Name\";\"EPC\"\n\"Läufer\";\"0012\"\n\"b €\" ; \"AB12\"\n"sv,
        "Name,EPC\nL\xE4ufer,0012\nb\xA0\x80,AB12\n"sv,
        " epc , NAME ,,\n\n 0012\u00A0, Läufer ,,\n,,,\nAB12,b €\n\n"sv,
        "\"Spring\" race; 5 km\nName\n\nName,EPC,Note\nLäufer,0012,\"a,\n\"\"b\"\"\"\nb €,AB12,5\"\n"sv,
        "Name,EPC\nLäufer,=\"0012\"\n\uFEFFName,EPC\nb €,AB12\n"sv,
        "Name,EPC\nLäufer,'0012\nb €,\"=\"\"AB12\"\"\"\n"sv);
    CAPTURE(csv);
    CHECK(tags_from(csv) == "Läufer=0012 b €=AB12 ");
}

TEST_CASE("a CSV file may be UTF-16, and a column's name in any case of other alphabets") {
    CHECK(tags_from("\xFF\xFE\xC4\0\t\0\x18\x04\n\0x\0\t\0A\0B\0C\0D\0"sv,
                    R"(tags: [{rows: f, name: "{ä}", epc: "{и}"}])") == "x=ABCD ");
}

TEST_CASE("a CSV file that is spoilt or broken is refused, with the place and the cause") {
    const auto [csv, refusal] = GENERATE(table<std::string_view, std::string_view>({
        {"Name;EPC\na;3,0083E+23\n", "list.csv:2:3: column \"EPC\": \"3,0083E+23\" is a number in"},
        {"Name,EPC\na,AAAABBBB\nb,1234\n", "list.csv:3:3: column \"EPC\": \"1234\" is too short"},
        {"Name,EPC\na,17\n", "has dropped leading zeros"},
        {"Name,EPC\na,300833000000000000000000\n", "has only zeros after 15 digits"},
        {"Name,EPC\n#N/A,AAAA\n", "list.csv:2:1: column \"Name\": \"#N/A\" is a spreadsheet's"},
        {"Name,EPC\na,AAAA\n\nb,AAXA\n", "list.csv:4:3: column \"EPC\": epc: "},
        {"Name,EPC\na,AAAA\na,BBBB\n", "list.csv:3:1: columns \"Name\", \"EPC\": tags: the name"},
        {"Name,EPC\na, jr,AAAA\n", "list.csv:2:7: \"AAAA\" stands past the header's 2 columns"},
        {"Name,EPC\n\"a,AAAA\n\"b\",BBBB\n", "list.csv:2:1: the quote that opens this cell"},
        {"Name,EPC,epc\n", "list.csv:1:10: two columns are named \"EPC\""},
        {"Title\nName;ECP\n", "list.csv:2:1: no column is named \"EPC\" (did you mean \"ECP\"?)"},
        {"\n\n", "list.csv:1:1: the file is empty"},
        {"PK\x03\x04", "save it as CSV"},
    }));
    CHECK_THAT(tags_from(csv), Says(std::string(refusal)));
}

TEST_CASE("IDs that only look spoilt can be kept") {
    CHECK(tags_from("Name,EPC\na,0x1234\nb,'1235\nc,1E10AAAA\n") == "a=1234 b=1235 c=1E10AAAA ");
    CHECK(tags_from("Name,EPC\na,3034000000000000\nb,3034000000000001\n") ==
          "a=3034000000000000 b=3034000000000001 ");
}

TEST_CASE("a mistake in an entry with rows is shown in the scenario") {
    const auto [entry, refusal] = GENERATE(table<std::string_view, std::string_view>({
        {"epc: {EPC}", "file:1:23: epc: for a column, write \"{EPC}\" in quotes"},
        {"epc: '{EPC'", "{ needs a column's name and then }"},
        {"name: '{Name}'", "file:1:8: tags: a tag needs \"epc\""},
        {"epc: '{EPC}', '{Name}': 1", "file:1:32: tags: unknown key \"{Name}\""},
    }));
    CHECK_THAT(
        tags_from("Name,EPC\n,AAAA\nkilled,BBBB\n", concat("tags: [{rows: f, ", entry, "}]")),
        Says(std::string(refusal)));
    CHECK_THAT(Rig("{}").refusal("add_tag: {rows: f, epc: AAAA}"), Says("unknown key \"rows\""));
}

TEST_CASE("a cell stays text") {
    CHECK(tags_from("Name,EPC\n\"x\"\", count: 9}, {epc: {EPC}\",AAAA\n") ==
          "x\", count: 9}, {epc: {EPC}=AAAA ");
}

TEST_CASE("an empty cell leaves its key out, or skips a row that needs the key") {
    const Scenario scenario = load_with_rows(R"(
        tags: [{rows: f, name: "bib-{Bib}", epc: "decimal:{Bib}", read_rate: "{Rate}", at: []}]
        timeline: [{rows: f, time: "{End}", carry: {tag: "bib-{Bib}", through: 1, for: 1s}}])",
                                             "Bib;Rate;End\n7;0,5;0:00:02,5\n8;;\n10;50,5%;1,5s\n");
    REQUIRE(scenario.world.tags.size() == 3);
    CHECK(scenario.world.tags[0].tag.signal.read_rate == 0.5);
    CHECK(scenario.world.tags[1].tag.signal.read_rate == 1);
    REQUIRE(scenario.world.timeline.size() == 2);
    CHECK(scenario.world.timeline[0].time == std::chrono::milliseconds(1500));
    CHECK(scenario.world.timeline[1].time == std::chrono::milliseconds(2500));
    CHECK(scenario.world.remarks.lines() ==
          std::vector<std::string>{"file:3:27: note: rows: skipped 1 of the 3 rows of f for an "
                                   "empty cell; line 3 has no \"time\""});
}

TEST_CASE("a time that could mean two things is refused") {
    constexpr std::string_view timed = R"(timeline: [{rows: f, time: "{T}", half_open: {}}])";
    CHECK_THAT(tags_from("T\n18:02.4\n", timed), Says("with the hours cut off"));
    CHECK_THAT(tags_from("T\n1,500s\n", timed), Says("f:2:1: column \"T\": time: wanted a dur"));
}

TEST_CASE("an expectation that is left with no row would always hold, and is a warning") {
    const std::string_view csv = GENERATE("Name,EPC\n"sv, "Name,EPC\n,AAAA\na,\n"sv);
    const Scenario scenario = load_with_rows(
        R"({tags: [{name: a, epc: AAAA}], expect: [{rows: f, tag: "{Name}", epc: "{EPC}"}]})", csv);
    CHECK(scenario.world.expectations.empty());
    CHECK(scenario.world.remarks.lines(Level::warning).size() == 1);
}

TEST_CASE("what rows gave is saved without the file") {
    const Scenario scenario = load_with_rows(
        R"({faults: [{rows: f, match: "{EPC}", drop: reply}],
            expect: [{rows: f, command: auto, match: "{EPC}", min: "{N}"}]})",
        "EPC,N\n1234,1\n0012,2\n");
    const std::string saved =
        state_as_json(scenario.world, {.expect_entries = scenario.expect_entries});
    const Description loaded = load_scenario(saved, "saved").world;
    CHECK(loaded.remarks.lines(Level::warning).empty());
    REQUIRE(loaded.faults.size() == 2);
    CHECK(loaded.faults[1].match == hex("0012"));
    CHECK(std::get<CountExpectation>(loaded.expectations.at(1)).min == 2);
}

TEST_CASE("rows cannot multiply a large entry without bound") {
    const std::string entry =
        concat("tags: [{rows: f, epc: '{A}', at: [", repeat("1,", 10'000), "1]}]");
    CHECK_THAT(tags_from("A\n" + repeat("AAAA\n", 10'000), entry), Says("passes the limit"));
}

}  // namespace
}  // namespace uhfsim::test
