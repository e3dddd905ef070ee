#include "simulator/scenario/write.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

Vf747Rig vf747_reading(std::string_view settings, std::string_view tags,
                       std::string_view more = "") {
    return {false, concat("tags: [", tags, "]"),
            concat("settings: {work_mode: automatic, interval: 100ms, ", settings, "}, ", more)};
}

// The text records in `output`, without their padding, with | after each.
std::string lines_in(const std::string& output) {
    constexpr std::size_t line_size = 166;
    const Bytes bytes = hex(output);
    REQUIRE(bytes.size() % line_size == 0);
    std::string lines;
    for (std::size_t start = 0; start < bytes.size(); start += line_size) {
        const std::string_view line = characters_of(slice(bytes, start, line_size));
        REQUIRE(line.ends_with(" \r\n"));
        lines += concat(line.substr(0, line.find_last_not_of(" \r\n") + 1), "|");
    }
    return lines;
}

TEST_CASE("vf747 sends every read of the chosen types, with that round's antennas") {
    auto rig = vf747_reading("antennas: [1, 2, 3], tag_types: [gen2, 6b]",
                             concat("{epc: BEEF, at: [1, 3, 4]}, {type: 6b, id: E004000000000001, "
                                    "at: 2}, {type: 6d, id: '0102030405060708'}, {epc: ''}, {epc: ",
                                    repeat("AA", 32), "}"));
    CHECK(rig.advance("99ms").empty());
    const std::string round = "00001, 05, 04, BEEF|00001, 02, 01, E004000000000001|";
    CHECK(lines_in(rig.advance("101ms")) == round + round);
    CHECK(rig.count(EventKind::buzzer, "beep") == 4);
    CHECK_THAT(rig.why(), Says("1 to 15 words"));
    CHECK_THAT(rig.trace(EventKind::record).back(),
               Says("vf747 terse record: reads=00001, antennas=02, type=01, id=E004000000000001"));
}

TEST_CASE("vf747 conditions 2 to 4 tell of a tag that comes or goes") {
    const auto [condition, comes, goes] =
        GENERATE(table<int, bool, bool>({{2, true, false}, {3, false, true}, {4, true, true}}));
    auto rig = vf747_reading(
        concat("hold_time: 2s, format: standard, report_condition: ", condition), "{epc: BEEF}");
    const std::string start = "Disc:2000/01/01 00:00:00, Last:2000/01/01 00:00:0";
    CHECK(lines_in(rig.advance("1200ms")) ==
          (comes ? start + "0, Count:00001, Ant:01, Type:04, Tag:BEEF|" : ""));
    CHECK(rig.act("[move: {tag: tag1, to: []}, advance: 1999ms]").empty());
    CHECK(lines_in(rig.advance("1ms")) ==
          (goes ? start + "1, Count:00012, Ant:01, Type:04, Tag:BEEF|" : ""));
    rig.ok("57 0001 08", "00 00");
}

TEST_CASE("vf747 condition 1 reports what was read since, or else a heartbeat") {
    auto rig = vf747_reading("report_condition: 1, report_interval: 1s, heartbeat: true",
                             "{epc: BEEF}, {epc: AAAA}");
    CHECK(lines_in(rig.advance("1s")) == "00010, 01, 04, AAAA|00010, 01, 04, BEEF|");
    CHECK(lines_in(rig.act("[remove_tag: tag2, advance: 1s]")) == "00020, 01, 04, BEEF|");
    CHECK(lines_in(rig.act("[remove_tag: tag1, advance: 1s]")) == "00000, 00, 04,|");
    rig.ok("0F 00");
    CHECK(rig.advance("5s").empty());
}

TEST_CASE("a full vf747 table drops the entry that was first read longest ago") {
    auto rig = vf747_reading("table_size: 2, report_condition: 4", "{epc: CCCC}, {epc: AAAA}");
    CHECK(lines_in(rig.advance("200ms")) == "00001, 01, 04, CCCC|00001, 01, 04, AAAA|");
    CHECK(lines_in(rig.act("[remove_tag: tag1, add_tag: {epc: BBBB}, advance: 100ms]")) ==
          "00002, 01, 04, CCCC|00001, 01, 04, BBBB|");
    rig.ok("57 0002 08", "01 000101000000 000101000000 0001 01 04 01 BBBB");
    rig.ok("57 0001 01", "01 000101000000 000101000000 0003 01 04 01 AAAA");
    rig.ok("57 0003 01", "00 00");
    for (const char* emptying : {"10", "0F 01", "0E"}) {
        rig.advance("100ms");
        rig.ok(emptying);
        rig.ok("57 0001 08", "00 00");
    }
}

TEST_CASE("vf747 counts reads up to 65535, and 57 ends before an entry that does not fit") {
    auto rig =
        vf747_reading("report_condition: 3", concat("{epc: ", repeat("AA", 29), " 00, count: 6}"));
    rig.advance("2h");
    std::string entries = "05";
    for (int index = 0; index < 5; ++index) {
        entries +=
            concat(" 000101000000 000101020000 FFFF 01 04 0F ", repeat("AA", 29), " 0", index);
    }
    rig.ok("57 0001 08", entries);
}

TEST_CASE("vf747 54 sends the table to the client that asked, as text even under Wiegand") {
    auto rig = vf747_reading("output: wiegand26", "{epc: BEEF}, {epc: AAAA}");
    const LocalClient other(rig.world, BusId{0});
    rig.advance("200ms");
    const std::string output = rig.send("40 02 54 6A");
    CHECK(output.starts_with("F0 02 54 BA "));
    CHECK(lines_in(output.substr(12)) == "00002, 01, 04, AAAA|00002, 01, 04, BEEF|");
    CHECK(other.received().empty());
}

TEST_CASE("the vf747 report filter takes the IDs that hold its bits") {
    auto rig = vf747_reading("", "{epc: 0ABC 0000}, {epc: 0ABD 0000}, {epc: 0ABC}",
                             "filter: {address: 4, bits: 13, mask: ABC0}");
    CHECK(lines_in(rig.advance("100ms")) == "00001, 01, 04, 0ABC0000|");
    CHECK_THAT(rig.why(), Says("report filter"));
}

TEST_CASE("the vf747 automatic block acts from the next start, and the trigger gates the rounds") {
    auto rig = vf747_reading("", "{epc: BEEF, at: [2, 3]}");
    rig.ok("13 01010104 01F40001 28C80000 01000106 01C0A800 471388CC CCCCCCCC CC01CC00");
    CHECK(rig.advance("1s").empty());
    rig.ok("0F 01");
    CHECK(rig.advance("1s") == "02 30 30 03 9B");
    CHECK(rig.act("[trigger: {level: high}, advance: 100ms]") == "02 30 32 42 45 45 46 03 87");
    CHECK(rig.act("[trigger: {level: low}, advance: 1s]").empty());
}

TEST_CASE("vf747 sends one Wiegand card a second, from the ID or another source") {
    const auto [settings, tag, bits] = GENERATE(table<const char*, const char*, const char*>({
        {"output: wiegand26, id_start: 1", "{epc: FFFF 0000 0100}", "00000000000000000000000010"},
        {"output: wiegand34, id_source: tid", "{epc: BEEF}", "0111000100000000000000000000000001"},
        {"output: wiegand26, id_source: tid, tag_types: 6b",
         "{type: 6b, id: E004000000000001, data: {223: '03'}}", "00000000000000000000000111"},
    }));
    auto rig = vf747_reading(
        concat(settings, ", heartbeat: true, report_interval: 1s, report_condition: 3"),
        concat(tag, ", {epc: AAAA}"));
    CHECK(rig.advance("2099ms").empty());
    CHECK(rig.wiegand() == std::vector<std::string>{bits, bits});
}

TEST_CASE("vf747 closes relay 1 for an EAS alarm, and for a read if told to") {
    const auto [settings, tag, held] = GENERATE(table<const char*, const char*, int>({
        {"relay_on_read: true", "{epc: BEEF}", 2000},
        {"relay_on_read: true", "{epc: BEEF, eas: true}, {epc: AAAA}", 4000},
        {"eas_alarm: false, beep_on_read: false", "{epc: BEEF, eas: true}", 0},
    }));
    auto rig = vf747_reading(settings, tag);
    rig.act("[advance: 100ms, antennas: {connected: []}]");
    rig.advance(concat(std::max(held - 1, 0), "ms"));
    CHECK(rig.world.readers().front().board().relays.closed() == (held > 0 ? 1 : 0));
    rig.advance("1ms");
    CHECK(rig.world.readers().front().board().relays.closed() == 0);
}

TEST_CASE("a fault mutates the text of a vf747 record, and not its padding") {
    auto rig = vf747_reading("", "{epc: BEEF}");
    const std::string clean = rig.advance("100ms");
    const std::string mutated =
        rig.act("[add_fault: {command: auto, mutate: true}, advance: 100ms]");
    CHECK(mutated != clean);
    CHECK(mutated.substr(57) == clean.substr(57));
}

TEST_CASE("a vf747 reader's state loads back whole") {
    Vf747Rig rig(true, "tags: [{epc: BEEF, protected: [3]}]",
                 "settings: {ip: 10.0.0.2, host_port: 4001, hold_time: 10m, baud: 9600}");
    for (const std::string& request : {"0C " + repeat("01", 32), "17 " + repeat("22", 32)}) {
        rig.ok(request);
    }
    for (const char* request : {"15 0001 0009 AB80", "05 04 0102030405", "85 0A0B",
                                "8B 00010203040506070809", "11 18 05 01 08 00 00", "01 06"}) {
        rig.ok(request);
    }
    Rig loaded(state_as_yaml(rig.world.describe(), {.has_defaults = GENERATE(false, true)}));
    CHECK(loaded.tag() == rig.tag());
    CHECK_THAT(loaded.send(rig.frame("40", "14")), Says("00 02 58 02 01 F4") && Says("47 0F A1"));
    for (const char* request : {"06", "14", "16", "87", "02", "8C", "12", "0D", "06", "14"}) {
        CHECK(loaded.send(rig.frame("40", request)) == rig.send(rig.frame("40", request)));
    }
}

}  // namespace
}  // namespace uhfsim::test
