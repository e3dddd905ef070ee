#include <map>

#include "simulator/world/verdict/verdict.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view a0_reading =
    "dialect: a0, a0: {record: variable, settings: {mode: timed, tag_mode: multi, "
    "antenna_mode: all, antennas: [1, 2, 3]}}";

// The tags of the records so far, by the last character of their names.
std::string tags_reported(const Rig& rig) {
    std::string names;
    rig.world.journal().for_each_after(0, [&](const Event& event) {
        names += event.kind == EventKind::record ? std::string(1, event.tag.back()) : "";
    });
    return names;
}

TEST_CASE("in every dialect a round reads only so many tags, and the next goes on after those") {
    const auto [reader, rounds] = GENERATE(table<std::string_view, const char*>({
        {"reads_per_second: 29, dialect: a0, a0: {settings: {mode: timed, tag_mode: multi}}",
         "400ms"},
        {"reads_per_second: 200, dialect: vi83, vi83: {settings: {mode: timed, tag_types: gen2, "
         "output: rs232}}",
         "40ms"},
        {"reads_per_second: 70, dialect: vf747, vf747: {settings: {work_mode: automatic}}",
         "120ms"},
    }));
    Rig rig(concat("readers: [{", reader, "}]\ntags: [{name: t, epc: AA00, count: 5}]"));
    rig.advance(rounds);
    CHECK(tags_reported(rig) == "12345123");
}

TEST_CASE("a round reads at least one tag, and none twice") {
    Rig slow(concat("{readers: [{reads_per_second: 1, ", a0_reading,
                    "}], tags: [{epc: AA00, count: 2}]}"));
    slow.advance("300ms");
    CHECK(tags_reported(slow) == "121");
    Rig fast(concat("{readers: [{reads_per_second: 1000, ", a0_reading,
                    "}], tags: [{epc: AA00, count: 2, at: [1, 2]}]}"));
    fast.advance("200ms");
    CHECK(tags_reported(fast) == "1212");
}

TEST_CASE("under a random order each limited round draws anew") {
    Rig rig(concat("{readers: [{reads_per_second: 20, tag_order: random, ", a0_reading,
                   "}], tags: [{epc: AA00, count: 9}]}"));
    rig.advance("10s");
    const std::string names = tags_reported(rig);
    CHECK(names.size() == 200);
    CHECK(names.substr(0, 9) != "123456789");
    CHECK(std::ranges::count(names, '9') > 10);
}

TEST_CASE("a stray read is reported at another antenna that is selected and plugged in") {
    Rig rig(concat("{readers: [{stray_rate: 25%, antennas: [1, 2, 4], ", a0_reading,
                   "}], tags: [{epc: AAAA, at: 1}, {epc: BBBB, at: 4}]}"));
    const Bytes records = hex(rig.advance("100s"));
    std::map<std::string, int> reads;
    for (std::size_t start = 0; start < records.size(); start += 8) {
        ++reads[to_hex(slice(records, start + 4, 2))];
    }
    CHECK(reads.size() == 4);
    CHECK(reads["AA01"] + reads["AA02"] == 1000);
    CHECK(std::abs(reads["AA02"] - 250) < 50);
    CHECK(std::abs(reads["BB01"] - 125) < 40);
    CHECK(std::abs(reads["BB02"] - 125) < 40);
}

TEST_CASE("a command meets stray tags too, but none that stands at another reader") {
    Rig rig(
        "{readers: [{name: a, dialect: vi83, stray_rate: 1}, {name: b, dialect: a0}],"
        " tags: [{epc: BEEF, at: a/2}, {epc: CAFE, at: b/2}]}");
    rig.exchange("40 06 EE 01 00 00 00 CB", "F0 06 EE 01 01 BE EF 6D");
}

TEST_CASE("a tag in a weak field is read, and cannot be written, locked or killed") {
    Rig rig("tags: [{epc: BEEF, min_write_power: 151, kill_password: '00000001'}]");
    rig.exchange("A0 06 80 00 03 00 01 D6", "E0 08 80 00 03 00 01 00 00 94");
    rig.exchange("A0 08 AB 00 03 00 01 CAFE E1", "E0 04 AB 00 05 6C");
    CHECK_THAT(rig.why(), Says("needs power 151 to be changed, and the reader's is 150"));
    rig.exchange("A0 08 86 00 00 00000001 D1", "E4 04 86 00 05 8D");
    rig.act("set_tag: {tag: tag1, min_write_power: 150}");
    rig.exchange("A0 08 AB 00 03 00 01 CAFE E1", "E0 04 AB 00 00 71");
}

TEST_CASE("an rssi in dBm is sent as its two's complement") {
    Rig rig(
        "readers: [{a0: {record: temperature, settings: {mode: timed, report_rssi: on}}}]\n"
        "tags: [{epc: BEEF, rssi: -60}]");
    CHECK(rig.advance("100ms").starts_with("00 00 12 C4"));
    CHECK_THAT(rig.refusal("set_tag: {tag: tag1, rssi: -129}"), Says("from -128 to 255"));
}

TEST_CASE("with pace, a round is left out while records are on the wire, so a stop is answered") {
    Rig rig(
        "readers: [{pace: true, dialect: a0, a0: {settings: {mode: timed, tag_mode: multi}}}]\n"
        "tags: [{epc: AA00, count: 20}]");
    // A round's 340 bytes take 354 ms, so rounds fall at 100, 500, 900 ms and so on.
    rig.act("[disconnect: {for: 1us}, advance: 3s]");
    CHECK(rig.trace(EventKind::record).size() == 8 * 20);
    rig.host.reconnect();
    rig.advance("350ms");
    rig.send("A0 03 50 00 0D");
    CHECK(rig.advance("311ms").ends_with("E4 04 50 00 00 C8"));
    CHECK(remarks_so_far(rig.world).lines().size() == 1);
    CHECK_THAT(remarks_so_far(rig.world).lines(Level::note).at(0), Says("at 9600 baud"));
}

}  // namespace
}  // namespace uhfsim::test
