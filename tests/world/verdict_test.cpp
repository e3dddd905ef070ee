#include "simulator/world/verdict/verdict.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view two_tags_streaming =
    "readers: [{name: door, a0: {record: variable, settings: {mode: timed, tag_mode: multi}}}]\n"
    "tags: [{epc: BEEF}, {epc: CAFE}]\n";

std::string remarks_of(const World& world, Level level) {
    std::string text;
    for (const std::string& line : remarks_so_far(world).lines(level)) {
        text += line + "\n";
    }
    return text;
}

// What happened in place of each expectation that failed.
std::string failures_of(const World& world) {
    std::string text;
    for (const Finding& finding : judge(world, false)) {
        text += finding.happened;
    }
    return text;
}

TEST_CASE("a fault that leaves every message as it was is warned of") {
    const char* const faults =
        GENERATE("{split: {after: 7, gap: 1s}}", "{truncate: 7}", "{delay: 0s}",
                 "{drop: reply}, {corrupt: bit}", "{duplicate: true}, {drop: request}",
                 "{error: '01'}, {error: '02'}", "{truncate: 3}, {split: {after: 3, gap: 1s}}",
                 "{truncate: 3}, {corrupt: checksum}");
    Rig rig(concat("faults: [", faults, "]"));
    rig.send(ask);
    rig.act("reset: true");
    CHECK(remarks_so_far(rig.world).lines(Level::warning).size() == 1);
    CHECK_THAT(remarks_of(rig.world, Level::warning), Says("never changed a message"));
}

TEST_CASE("a fault that has changed one message of several is not warned of") {
    const char* const faults =
        GENERATE("{split: {after: 6, gap: 1ms}}", "{truncate: 6}", "{reply: E0056A00055656}",
                 "{prepend: '00'}, {split: {after: 7, gap: 1ms}}", "{error: '01'}, {drop: reply}");
    Rig rig(concat("faults: [", faults, "]"));
    rig.send("A0 03 50 00 0D");
    rig.send(ask);
    rig.send("A0 03 50 00 0D");
    rig.advance("1s");
    CHECK(remarks_so_far(rig.world).lines().empty());
}

TEST_CASE("a fault of which only a part acts gets a note") {
    Rig rig("faults: [{duplicate: true, truncate: 99}]");
    rig.send(ask);
    CHECK(remarks_of(rig.world, Level::warning).empty());
    CHECK_THAT(remarks_of(rig.world, Level::note), Says("acted only in part"));
}

TEST_CASE("a fault that fired while the link was away was not met, even if it is removed") {
    Rig rig(two_tags_streaming);
    rig.act("[disconnect: {for: 1s}, add_fault: {command: auto, corrupt: bit}, advance: 500ms]");
    rig.act("clear_faults: true");
    CHECK_THAT(remarks_of(rig.world, Level::warning), Says("while no client was there"));
}

TEST_CASE("a reset tells of the unfired fault that it takes away, and of no other") {
    Rig rig("faults: [{command: identify, drop: reply}]");
    rig.act("[add_fault: {command: version, name: met, drop: reply}]");
    rig.act("[add_fault: {command: write, name: unmet, drop: reply}]");
    rig.send(ask);
    rig.act("reset: true");
    CHECK(remarks_of(rig.world, Level::note) ==
          "uhfsim: note: a reset took away the fault \"unmet\" on command write, which had never "
          "fired\n");
    CHECK_THAT(remarks_of(rig.world, Level::warning), Says("on command identify never fired"));
}

TEST_CASE("a record counts once it has wholly reached a client, and once for all clients") {
    const auto [faults, count] = GENERATE(table<const char*, int>({
        {"", 4},
        {"{command: auto, match: BEEF, drop: reply}", 2},
        {"{command: auto, delay: 50ms}", 2},
        {"{command: auto, split: {after: 2, gap: 1h}}", 0},
        {"{command: auto, duplicate: true}", 4},
    }));
    Rig rig(concat(two_tags_streaming, "faults: [", faults,
                   "]\nexpect: [{command: auto, count: ", count, "}]"));
    const LocalClient second(rig.world, std::vector<ReaderIndex>{0});
    rig.act("[advance: 200ms, send: {bytes: FF}]");
    CHECK(failures_of(rig.world).empty());
}

TEST_CASE("records that no client gets do not count") {
    Rig rig(concat(two_tags_streaming, "expect: [{command: auto, min: 1}]"));
    rig.act("[disconnect: {for: 1h}, advance: 1s]");
    CHECK(failures_of(rig.world) == "it was sent 0 times");
}

TEST_CASE("a match counts a message once, by its reader and its command") {
    Rig rig(R"(
        readers:
          - {name: a, dialect: a0, a0: {settings: {mode: timed, tag_mode: multi}}}
          - {name: b, dialect: a0}
        tags: [{epc: BEEFBEEF}, {epc: CAFE}]
        expect:
          - {command: auto, match: BEEF, count: 3}
          - {command: auto, match: BEEF, reader: b, count: 0}
          - {command: auto, match: FE, reader: a, count: 3}
          - {command: write_words, match: CAFE, count: 1}
          - {command: AB, match: CAFE, reader: b, count: 1}
          - {command: write_words, match: F00D, count: 0}
          - {command: version, match: CAFE, count: 0}
    )");
    rig.advance("300ms");
    rig.send("A0 08 AB 00 03 00 01 CAFE E1");
    rig.send(ask);
    CHECK(failures_of(rig.world).empty());
}

TEST_CASE("an order holds with other commands between, and says where it broke") {
    Rig rig(R"(
        readers: [{dialect: a0}, {dialect: a0}]
        expect: [{in_order: [version, identify, 6A]}]
    )");
    rig.send("A0 03 82 00 DB");
    CHECK(failures_of(rig.world) == "version was never sent");
    rig.send(ask);
    rig.send(ask);
    CHECK(failures_of(rig.world) == "the order held for 1 command, and then no identify came");
    rig.send("A0 03 82 00 DB A0 03 50 00 0D");
    CHECK(failures_of(rig.world) == "the order held for 2 commands, and then no 6A came");
    rig.send(ask);
    CHECK(failures_of(rig.world).empty());
}

TEST_CASE("a frame that two readers take is one step of an order") {
    Rig rig("{readers: [{}, {}], expect: [{in_order: [version, version]}]}");
    rig.send(ask);
    CHECK(!failures_of(rig.world).empty());
}

TEST_CASE("a command of another dialect gets one note, which names the dialect") {
    const auto [dialect, request, other] = GENERATE(table<const char*, const char*, const char*>({
        {"vi83", "A0 03 6A 00 F3", "a0"},
        {"a0", "40 02 02 BC", "vi83"},
        {"both", "40 02 87 37", "vf747"},
    }));
    Rig rig(concat("readers: [{dialect: ", dialect, "}]"));
    rig.send(request);
    rig.send(request);
    CHECK(remarks_so_far(rig.world).lines().size() == 1);
    CHECK_THAT(remarks_of(rig.world, Level::note), Says(concat("`dialect: ", other, "`")));
}

TEST_CASE("a handheld's command is not taken for an addressed frame") {
    Rig rig("readers: [{dialect: vf747}]");
    rig.exchange("40 03 0B 01 B1", "F4 03 0B 20 DE");
    CHECK_THAT(rig.why(), Says("VH-75 handheld"));
    rig.send("40 03 02 01 BA");
    CHECK_THAT(rig.why(), Says("an addressed frame"));

    Rig addressed("readers: [{dialect: vf747, vf747: {addressed: true, settings: {address: 2}}}]");
    addressed.exchange("40 03 0B 01 B1", "");
    CHECK(addressed.why() == "no reply, as the frame is for address 1 and the reader is address 2");
}

TEST_CASE("the trace gives an a0 EEPROM address in hex, as the manual does") {
    Rig rig("");
    rig.send("A0 05 61 00 00 65 95");
    CHECK_THAT(rig.trace(EventKind::reply).back(), Says("EEPROM address=0x65"));
    rig.send("A0 05 61 00 01 65 94");
    CHECK(rig.why() == "EEPROM address is 0x0165, but must be 0x00 to 0xFF");
}

TEST_CASE("the last traffic shows a bad frame behind any number of records and exchanges") {
    Rig rig(two_tags_streaming);
    rig.send("A0 03 6A 00 00");
    rig.send(repeat(ask, 50));
    rig.advance("10s");
    const std::string traffic = recent_traffic(rig.world);
    CHECK_THAT(traffic, Says("> A0 03 6A 00 00"));
    CHECK_THAT(traffic, Says("the checksum is 00, but should be F3"));
    CHECK_THAT(traffic, Says("< E0 05 6A 00 05 56 56"));
    CHECK_THAT(traffic, Says("  ... 197 more events\n  9.900000 door < 00 00 02 CA FE"));
}

}  // namespace
}  // namespace uhfsim::test
