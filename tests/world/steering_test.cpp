#include "simulator/scenario/write.hpp"
#include "simulator/world/verdict/verdict.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

TEST_CASE("a command's name stands for it in each dialect, in a fault and in an expectation") {
    Rig rig(R"(
        tags: [{epc: BEEF}]
        faults: [{command: version, drop: reply}]
        expect: [{command: version, count: 2}, {command: unlock, count: 0}, {command: A6, count: 1},
                 {command: 7F, count: 1}, {command: take_buffer, reader: reader, count: 1}])");
    rig.exchange("A0 03 6A 00 F3 40 02 02 BC", "");
    rig.exchange("A0 03 A6 00 B7 A0 03 7F 00 DE", "E4 04 A6 00 10 62 E4 04 7F 00 10 89");
    CHECK(std::ranges::count_if(judge(rig.world, false), &Finding::holds) == 5);
    CHECK_THAT(rig.refusal("add_fault: {command: wirte, drop: reply}"),
               Says("did you mean \"write\""));
}

TEST_CASE("match aims a fault at one tag's records, which carry the tag's name") {
    const char* const reader =
        GENERATE("a0: {settings: {mode: timed, tag_mode: multi}}",
                 "vi83: {settings: {mode: timed, interval: 50ms, tag_types: gen2, output: rs232, "
                 "repeat_filter: true}}",
                 "dialect: vf747, vf747: {settings: {work_mode: automatic, report_condition: 2}}");
    Rig rig(
        concat("readers: [{", reader, "}]\n", R"(tags: [{name: box, epc: 0000 0000 BEE0, count: 2}]
faults: [{name: weak, command: auto, match: BEE0, drop: reply}])"));
    rig.advance("100ms");
    REQUIRE(rig.trace(EventKind::record).size() == 1);
    CHECK(rig.trace(EventKind::record).front().ends_with("(box-2)"));
    CHECK_THAT(rig.trace(EventKind::fault).front(), Says(": weak"));
}

TEST_CASE("a fault is removed by its name, even once it is spent") {
    Rig rig("faults: [{name: once, times: 1, drop: reply}, {name: twice, duplicate: true}]");
    CHECK_THAT(rig.refusal("add_fault: {name: once, mutate: true}"),
               Says("already another fault's"));
    rig.exchange(ask, "");
    CHECK(rig.refusal("add_fault: {name: once, mutate: true}").empty());
    rig.act("[remove_fault: once, remove_fault: twice]");
    rig.exchange(ask, version);
    CHECK_THAT(rig.refusal("remove_fault: twice"), Says("no fault is named \"twice\""));
}

TEST_CASE("set_tag changes what it gives and no more, whatever the locks") {
    Rig rig(
        R"(tags: [{name: t, epc: BEEF, user: 1111 2222, killed: true, locks: {user: perma_locked, epc: perma_locked}}])");
    rig.exchange("40 0C EC 01 BEEF 03 00 02 00000000 15", "F4 03 EC 02 1B");
    rig.act(
        "set_tag: {tag: t, killed: false, epc: 1234 5678, user: CAFE, locks: {epc: open}, rssi: "
        "9}");
    rig.exchange("40 0E EC 02 12345678 03 00 02 00000000 AB", "F0 06 EC CAFE 2222 12");
    rig.exchange("40 0C EC 01 BEEF 03 00 02 00000000 15", "F4 03 EC 02 1B");
    CHECK(rig.tag("t") == Rig("tags: [{name: t, epc: 1234 5678, user: CAFE 2222, rssi: 9, locks: "
                              "{user: perma_locked}}]")
                              .tag("t"));
    rig.act("set_tag: {tag: t, at: []}");
    rig.exchange("A0 03 82 00 DB", "E4 04 82 00 05 91");
}

TEST_CASE("set_tag counts a group's IDs up, and reaches a 6B or 6D tag's blocks") {
    Rig rig(
        R"(tags: [{name: g, epc: "0001", count: 2}, {name: b, type: 6d, id: "0000000000000001", count: 2, data: {1: AAAA}, protected: [1]}])");
    rig.act(
        "[set_tag: {tag: g, epc: 00FF}, set_tag: {tag: b, id: '00000000000000FF', data: {1: BB}}]");
    rig.exchange("40 06 EE 01 0000 00 CB", "F0 09 EE 02 01 00FF 01 0100 15");
    rig.exchange("40 0C CC 0000000000000100 01 01 E5", "F0 0A CC BBAA000000000000 D5");
    CHECK(rig.tag("b-1").blocks().is_protected(1));
    rig.act("set_tag: {tag: b-1, protected: []}");
    CHECK(!rig.tag("b-1").blocks().is_protected(1));
}

TEST_CASE("a change that the tag could not have is refused") {
    const Rig rig(
        R"(tags: [{name: r6, chip: monza-r6, epc: "00000001", count: 2, read_rate: 0.5, miss_run: 2}, {name: b, type: 6b, id: E004000000000001}])");
    const auto [keys, why] = GENERATE(table<const char*, const char*>({
        {"tag: x, rssi: 1", "no tag is named"},
        {"tag: b", "needs a key to change"},
        {"tag: b, type: 6d", "cannot change"},
        {"tag: b, user: AA", "of type 6b"},
        {"tag: b, data: {7: AA}", "bytes 8 to 223"},
        {"tag: b, protected: 224", "no byte 224"},
        {"tag: r6, id: E004000000000001", "is a gen2 tag"},
        {"tag: r6, user: AA", "holds only 0 words"},
        {"tag: r6, epc: BEEF", "even number"},
        {"tag: r6, epc: FFFFFFFF", "overflows"},
        {"tag: r6, pc: '0800'", "top five bits"},
        {"tag: r6, eas: true", "no EAS"},
        {"tag: r6, kill_password: '00000001'", "no passwords"},
        {"tag: r6, locks: {tid: open}", "always perma_locked"},
        {"tag: r6, locks: {user: locked}", "no User bank"},
        {"tag: r6, read_rate: 0.1", "at least 9.0"},
        {"tag: r6, epc_rest: 0000 0000 0000 0000 0000", "holds only 6 words"},
    }));
    CHECK_THAT(rig.refusal(concat("set_tag: {", keys, "}")), Says(why));
    CHECK_THAT(
        rig.refusal(
            "[add_tag: {name: n, epc: BEEF, user_words: 1}, set_tag: {tag: n, user: AABBCC}]"),
        Says("holds only 1 word"));
}

TEST_CASE("entries repeat in the file's order, between messages, and through a save") {
    Rig rig(R"(
        faults: [{split: {after: 2, gap: 1500ms}}]
        timeline:
          - {time: 2s, every: 2s, send: {bytes: AA}}
          - {time: 1s, every: 3s, send: {bytes: BB}}
          - {time: 4s, send: {bytes: CC}}
          - {time: 9s, every: 1h, set_tag: {tag: t, epc: "0012", pc: "0800", locks: {epc: locked}, temperature: 1.5, protected: 1}}
        tags: [{name: t, epc: BEEF}])");
    rig.exchange(ask, "E0 05");
    CHECK(rig.advance("2500ms") == "6A 00 05 56 56 BB AA");
    Rig loaded(state_as_json(rig.world.describe()));
    for (Rig* each : {&rig, &loaded}) {
        CHECK(each->advance("7s") == "AA BB CC AA BB AA");
    }
    CHECK((loaded.tag("t") == rig.tag("t") && rig.tag("t").signal.tenths_of_degrees == 15));
}

}  // namespace
}  // namespace uhfsim::test
