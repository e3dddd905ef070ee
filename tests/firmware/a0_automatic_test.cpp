#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view beef = "00 00 02 BE EF 01 50 FF";
constexpr std::string_view food = "00 00 02 F0 0D 03 FE FF";

Rig reading(std::string_view settings, std::string_view tags = "{epc: BEEF}, {epc: F00D, at: 3}") {
    return Rig(concat("{readers: [{a0: {record: variable, settings: {", settings, "}}}], tags: [",
                      tags, "]}"));
}

TEST_CASE("a0 rounds fall at whole intervals, until a command stops them") {
    const auto [stop, reply] = GENERATE(table<const char*, const char*>(
        {{"A0 03 50 00 0D", "E4 04 50 00 00 C8"}, {"A0 03 A8 00 B5", "E0 04 A8 00 00 74"}}));
    Rig rig = reading("mode: timed, interval: 200ms");
    CHECK(rig.advance("199999us").empty());
    CHECK(rig.advance("1us") == beef);
    CHECK(rig.advance("450ms") == repeat(beef, 2));
    rig.exchange(stop, reply);
    CHECK(rig.advance("1h").empty());
    rig.act("power_cycle: {}");
    CHECK(rig.advance("399ms") == beef);
}

TEST_CASE("an a0 interval under 100 ms counts in milliseconds") {
    Rig rig = reading("mode: timed, interval: 25ms");
    CHECK(rig.advance("100ms") == repeat(beef, 4));
    rig.exchange("A0 05 61 00 00 C8 32", "E0 06 61 00 00 C8 01 F0");
}

TEST_CASE("an a0 mode that is out of range acts as command mode") {
    Rig rig("{readers: [{a0: {eeprom: {0x70: 9, 0x71: 1}}}], tags: [{epc: BEEF}]}");
    CHECK(rig.advance("1s").empty());
    rig.exchange("A0 06 60 00 00 70 02 88 A0 03 65 00 F8", "E4 04 60 00 00 B8 E4 04 65 00 00 B3");
    CHECK(rig.advance("100ms") == "00 00 BE EF 00 00 00 00 00 00 00 00 00 00 01 52 FF");
}

TEST_CASE("an a0 round takes one tag or all, on the lowest antenna or all") {
    CHECK(reading("mode: timed, antennas: [1, 3], antenna_mode: all").advance("100ms") == beef);
    CHECK(reading("mode: timed, antennas: [1, 3], tag_mode: multi").advance("100ms") == beef);
    CHECK(reading("mode: timed, antennas: [3, 4], tag_mode: multi").advance("100ms") == food);
    CHECK(reading("mode: timed, antennas: [1, 3], antenna_mode: all, tag_mode: multi",
                  "{epc: F00D, at: [3, 4]}, {epc: BEEF, at: [1, 3]}")
              .advance("100ms") == concat(food, " ", beef));
}

TEST_CASE("a0 trigger mode reads while the pin is active, and for the off-delay after") {
    Rig rig = reading("mode: trigger, off_delay: 200ms");
    CHECK(rig.advance("1s").empty());
    CHECK(rig.act("[trigger: {level: high}, advance: 150ms]") == beef);
    CHECK(rig.act("[trigger: {level: high}, trigger: {level: low}, advance: 60ms]") == beef);
    // Becoming active again starts the count afresh.
    CHECK(rig.act("[trigger: {level: high}, advance: 99ms]").empty());
    CHECK(rig.act("[trigger: {level: low}, advance: 1s]") == repeat(beef, 2));

    rig.exchange("A0 03 50 00 0D", "E4 04 50 00 00 C8");
    CHECK(rig.act("[trigger: {level: high}, advance: 1s]").empty());
}

TEST_CASE("the a0 trigger can be active low, or disabled") {
    CHECK(reading("mode: trigger, trigger_high: false").advance("100ms") == beef);
    CHECK(reading("mode: trigger, trigger_enabled: false")
              .act("[trigger: {level: high}, advance: 1s]")
              .empty());
}

TEST_CASE("the a0 repeat filter passes an ID again when its time has fully run") {
    Rig rig = reading("mode: timed, tag_mode: multi, repeat_filter: true, repeat_time: 2s");
    CHECK(rig.advance("2099ms") == beef);
    CHECK(rig.advance("1ms") == beef);
    rig.exchange("A0 03 FC 00 61", "E0 04 FC 00 00 20");
    CHECK(rig.advance("200ms") == beef);
    CHECK(reading("mode: timed, repeat_filter: true, repeat_time: 0s").advance("200ms") ==
          repeat(beef, 2));
}

TEST_CASE("the repeat filter keeps its word among many IDs that come and go") {
    Rig rig = reading("mode: timed, tag_mode: multi, repeat_filter: true",
                      "{name: early, epc: '0000', count: 100}");
    CHECK(hex(rig.advance("1s")).size() == 100 * 8);
    rig.act("[remove_tag: early, add_tag: {epc: '1000', count: 200}]");
    CHECK(hex(rig.advance("1s")).size() == 200 * 8);
}

TEST_CASE("a0 records carry a TID, a 6B ID, zeros for a protected tag, or no antenna") {
    CHECK(reading("mode: timed, report_tid: true", "{epc: BEEF, tid: E2001093}").advance("100ms") ==
          "00 00 04 E2 00 10 93 01 76 FF");
    CHECK(reading("mode: timed, report_tid: true, tag_mode: 6b", "{type: 6b, id: E004000000000001}")
              .advance("100ms") == "00 00 08 E0 04 00 00 00 00 00 01 01 12 FF");
    CHECK(reading("mode: timed, device: 7", "{epc: BEEF, read_protected: true}").advance("100ms") ==
          "00 07 02 00 00 01 F6 FF");
    Rig dfrobot(R"({readers: [{a0: {record_antenna_zero: true, settings: {mode: timed}}}],
                    tags: [{epc: 0102030405060708090A0B0C0D0E}]})");
    CHECK(dfrobot.advance("100ms") == "00 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 00 B2 FF");
}

TEST_CASE("a0 temperature records carry the sign, and the RSSI if it is asked for") {
    const auto record = [](std::string_view settings, std::string_view temperature) {
        return Rig(concat("{readers: [{a0: {record: temperature, settings: {mode: timed, ",
                          settings, "}}}], tags: [{epc: BEEF, rssi: 31, temperature: ", temperature,
                          "}]}"))
            .advance("100ms");
    };
    CHECK(record("report_rssi: true", "-0.5") ==
          "00 00 12 1F 00 15 BE EF 00 00 00 00 00 00 00 00 00 00 01 0C FF");
    CHECK(record("", "36.6") == "00 00 12 00 24 06 BE EF 00 00 00 00 00 00 00 00 00 00 01 16 FF");
}

TEST_CASE("a0 sends the end of the ID over Wiegand, and nothing to the host") {
    const auto [format, bits] = GENERATE(table<const char*, const char*>({
        {"26",
         "1"
         "000000100000001100000101"
         "1"},
        {"32", "00000001000000100000001100000101"},
        {"34",
         "0"
         "00000001000000100000001100000101"
         "1"},
    }));
    Rig rig = reading(concat("mode: timed, output: wiegand, wiegand_format: ", format),
                      "{epc: FFFF 0102 0305}");
    CHECK(rig.advance("200ms").empty());
    CHECK(rig.wiegand() == std::vector<std::string>{bits, bits});
    CHECK(rig.count(EventKind::link, "silent") == 1);
    CHECK_THAT(rig.why(), Says("set to Wiegand"));
}

TEST_CASE("an a0 read holds the relay and beeps, unless that is turned off") {
    Rig rig = reading("mode: timed, relay_on_read: true, relay_time: 2s");
    rig.act("[advance: 300ms, remove_tag: tag1, advance: 1h]");
    CHECK(rig.trace(EventKind::relay) ==
          std::vector<std::string>{"0.100000 reader * relay closed: relay 1",
                                   "2.300000 reader * relay open: relay 1"});
    CHECK(rig.count(EventKind::buzzer, "beep") == 3);
    rig.send("A0 04 B0 00 00 AC");
    rig.act("[add_tag: {epc: BEEF}, advance: 1s]");
    CHECK(rig.count(EventKind::buzzer, "beep") == 3);
    rig.send("A0 04 B0 00 01 AB");
    rig.advance("100ms");
    CHECK(rig.count(EventKind::buzzer, "beep") == 4);
}

TEST_CASE("a reader that reads in vain says why, once") {
    const auto [settings, tag, why] = GENERATE(table<const char*, const char*, const char*>({
        {"", "{type: 6d, id: '0102030405060708'}", "is of type 6d"},
        {"", "{epc: BEEF, at: 2}", "stands at antenna 2, which is not selected"},
        {"power: 10", "{epc: BEEF, min_power: 11}", "needs power 11"},
        {"antennas: []", "{epc: BEEF}", "no antenna is selected"},
    }));
    Rig rig = reading(concat("mode: timed, ", settings), tag);
    CHECK(rig.advance("1s").empty());
    CHECK(rig.count(EventKind::link, "silent") == 1);
    CHECK_THAT(rig.why(), Says(why));
}

TEST_CASE("an empty field and an unlucky round are not worth a word") {
    Rig rig = reading("mode: timed", "{epc: BEEF, read_rate: 0}");
    CHECK(rig.act("[advance: 1s, remove_tag: tag1, advance: 1s]").empty());
    CHECK(rig.why().empty());
}

}  // namespace
}  // namespace uhfsim::test
