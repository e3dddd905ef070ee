#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

std::string loaded(std::string_view text) {
    return state_as_json(World(load_scenario(text, "file").world, calendar_start).describe());
}

constexpr std::string_view clean = R"(readers:
  - {dialect: a0, a0: {settings: {mode: timed}}}
tags:
  - {epc: "0012ABCD", locks: {epc: locked}, eas: true}
  - {epc: "00001E10", locks: {epc: locked}, eas: true}
)";

std::string widened(std::string_view text, std::size_t width, bool is_big_endian, bool has_mark) {
    std::string wide;
    const auto add = [&](std::uint32_t unit) {
        Bytes bytes(width);
        store_big_endian(bytes, unit);
        if (!is_big_endian) {
            std::ranges::reverse(bytes);
        }
        wide += characters_of(bytes);
    };
    if (has_mark) {
        add(0xFEFF);
    }
    for (const Byte byte : bytes_of(text)) {
        add(byte);
    }
    return wide;
}

std::string with_line_ends(std::string_view end) {
    std::string text;
    for (const char character : clean) {
        text += character == '\n' ? end : std::string_view(&character, 1);
    }
    return text;
}

TEST_CASE("a file loads the same however it was saved") {
    const std::string text =
        GENERATE(concat("\xEF\xBB\xBF", clean), with_line_ends("\r\n"), with_line_ends("\r"),
                 with_line_ends(" \t\n\t\n"), concat("# caf\xE9 \x80\n", clean),
                 concat("# \xB6\xC1\xD0\xB4\xC6\xF7 \x81\x5C\n", clean),
                 concat("%YAML 1.2\n---\n", clean, "...\n"), concat("---\n", clean, "---\n"),
                 concat(clean, "faults:\ntimeline: []\nexpect: ~\nclock:\n"));
    CHECK(loaded(text) == loaded(clean));
}

TEST_CASE("UTF-16 and UTF-32 load in either byte order, with or without a mark") {
    const std::string text = widened(with_line_ends("\r\n"), GENERATE(2, 4), GENERATE(false, true),
                                     GENERATE(false, true));
    CHECK(loaded(text) == loaded(clean));
}

TEST_CASE("anchors, merges, JSON and any letter case give the same scenario") {
    CHECK(loaded(R"(
readers: [{dialect: A0, a0: {settings: {mode: Timed}}}]
tags:
  - &first {epc: 0012abcd, locks: &locks {epc: LOCKED}, eas: Yes}
  - {<<: [{locks: *locks}, *first], epc: 00001e10})") == loaded(clean));
    CHECK(loaded("{\n\t\"readers\": [{\"dialect\": \"a0\", \"a0\": {\"settings\": {\"mode\": "
                 "\"timed\"}}}],\n"
                 "\t\"tags\": [{\"epc\": \"0012ABCD\", \"locks\": {\"epc\": \"locked\"}, \"eas\": "
                 "true},\n"
                 "\t{\"epc\":\"00001E10\",\"locks\":{\"epc\":\"locked\"},\"eas\":true}]\n}") ==
          loaded(clean));
}

TEST_CASE("an empty file is one reader and no tags") {
    const char* text =
        GENERATE("", "\n", "# nothing\n", "---\n", "{}", "readers:\ntags:\n", "readers: [{}]");
    CHECK(loaded(text) == loaded("readers: [{name: reader, dialect: both}]"));
}

TEST_CASE("hex keeps its digits in every spelling") {
    const auto [spelling, digits] =
        GENERATE(table<const char*, const char*>({{"0012", "0012"},
                                                  {"1e10", "1E10"},
                                                  {"12345678", "12345678"},
                                                  {"0x0012", "0012"},
                                                  {"0xab 0XCD", "ABCD"},
                                                  {"00:12:34:56", "00123456"},
                                                  {"00-12", "0012"},
                                                  {"'0012 abCD'", "0012ABCD"},
                                                  {"!!str 0012", "0012"},
                                                  {"0b11", "0B11"}}));
    CHECK(to_hex(Rig(concat("tags:\n  - epc: ", spelling)).tag().id()) == digits);
    CHECK(to_hex(Rig(R"({"tags": [{"epc": 1e10}]})").tag().id()) == "1E10");
    CHECK(to_hex(Rig(R"({"tags": [{"epc": 1e999999}]})").tag().id()) == "1E999999");
}

TEST_CASE("numbers are decimal unless they start with 0x, and durations take fractions") {
    const Rig rig(
        "{tags: [{epc: BEEF, min_power: 010, rssi: 0x10}], timeline: [{time: 1.5 ms, clear_faults: "
        "true}]}");
    CHECK(rig.tag().signal.min_power == 10);
    CHECK(rig.tag().signal.rssi == 16);
    CHECK(rig.world.due() == Micros(1500));
}

TEST_CASE("settings by name land at their addresses, and eeprom comes after them") {
    Rig rig(R"(readers:
      - a0:
          settings: {device: 1, power: 100, interval: 1s, repeat_filter: true, antennas: [2, 4],
                     hop_channels: "01020304050607", trigger_high: false, region: eu}
          eeprom: {0x65: 120, 0x93: [9, 8]}
        vi83: {settings: {baud: 19200, beep_on_read: false, high_gain: true, tag_types: [gen2, 6d]}})");
    rig.exchange("A0 06 63 00 02 00 64 91", "E0 08 63 01 02 00 64 01 78 D5");
    rig.exchange("A0 06 63 00 0B 00 71 7B",
                 "E0 11 63 01 0B 00 71 64 03 01 0A 10 01 01 FF FF 01 01 AB");
    rig.exchange("A0 06 63 00 0B 00 8A 62",
                 "E0 11 63 01 0B 00 8A 0A FF FF FF FF FF 00 FF 01 09 08 00");
    rig.exchange(
        "40 02 06 B8",
        "F0 22 06 05960101 02000000 00000002 960C28C8 003F1478 04010000 00000000 00000000 E5");
}

TEST_CASE("ordinary spellings mean what the usual ones do") {
    const auto [ordinary, usual] = GENERATE(table<std::string, std::string>({
        {"seed: 1\n\t\ntags: []\n\t# a note\n", "seed: 1"},
        {R"({"$schema": "scenario.schema.json", "seed": 1})", "seed: 1"},
        {R"(tags: [{name: "a\_b\N\u00E0", epc: BEEF}])",
         R"(tags: [{name: "a\u00A0b\u0085\u00E0", epc: BEEF}])"},
        {"readers: [{baud: 0x4B00}]", "readers: [{baud: 19200}]"},
        {"readers: [{vi83: {settings: {interval: 0.03s}}}]",
         "readers: [{vi83: {settings: {interval: 30ms}}}]"},
        {"tags: [{epc: BEEF, read_rate: 57%}]", "tags: [{epc: BEEF, read_rate: 0.57}]"},
        {"faults: [{probability: 2.5 %, mutate: true}]",
         "faults: [{probability: 0.025, mutate: true}]"},
        {"{readers: [{}, {name: door}], tags: [{epc: BEEF, at: door}]}",
         "{readers: [{}, {name: door}], tags: [{epc: BEEF, at: door/1}]}"},
        {"{readers: [{}, {name: 2}], tags: [{epc: BEEF, at: 2}]}",
         "{readers: [{}, {name: 2}], tags: [{epc: BEEF, at: reader1/2}]}"},
        {"{readers: [{name: 'a, b'}], tags: [{epc: BEEF, at: 'a, b/2'}]}",
         "{readers: [{name: 'a, b'}], tags: [{epc: BEEF, at: 2}]}"},
        {"tags:\n- epc: BEEF\n  at: 1, reader/2", "tags: [{epc: BEEF, at: [1, 2]}]"},
        {"readers:\n- antennas: 1,3", "readers: [{antennas: [1, 3]}]"},
        {"readers: [{vi83: {settings: {host_ip: 192.168.0.71, host_port: 50000}}}]",
         "readers: [{vi83: {settings: {host_ip: C0A80047, host_port: C350}}}]"},
    }));
    INFO(ordinary);
    CHECK(loaded(ordinary) == loaded(usual));
}

TEST_CASE("a duration may have several terms, long units or a stopwatch's form") {
    const auto [text, micros] = GENERATE(table<const char*, std::int64_t>({
        {"1min", 60'000'000},
        {"1m30s", 90'000'000},
        {"1 h 2 mins", 3'720'000'000},
        {"2 Seconds", 2'000'000},
        {"0:58:35.2", 3'515'200'000},
        {"1 day, 0:00:01", 86'401'000'000},
        {"5\u00B5s", 5},
        {"0.123456789d", -1},
        {"1:30", -1},
        {"0:60:00", -1},
        {"30s1m", -1},
        {"1m30", -1},
        {"", -1},
        {"1s ago", -1},
    }));
    INFO(text);
    CHECK(parse_duration(text).value_or(Micros(-1)).count() == micros);
}

}  // namespace
}  // namespace uhfsim::test
