#include "tests/support/crc_rig.hpp"

// The reader commands of uhf18, and of its successor.
namespace uhfsim::test {
namespace {

TEST_CASE("uhf18's version shows the region, the power and the scan time that were set") {
    CrcRig rig("uhf18", "");
    rig.answers("21", "00 033F0903 4E 00 1E 0A");
    for (const char* request : {"22 31 82", "2F 14", "25 03"}) {
        rig.answers(request, "00");
    }
    // No band 5; band 2 ends at channel 49; a first channel over the last; over 30 dBm; no rate 3.
    for (const char* request : {"22 41 40", "22 32 80", "22 01 82", "2F 1F", "28 03"}) {
        rig.answers(request, "FF");
    }
    rig.answers("21", "00 033F0903 31 82 14 03");
    rig.answers("25 02", "00");
    rig.act("power_cycle: {}");
    rig.answers("21", "00 033F0903 31 82 14 0A");
}

TEST_CASE("uhf18 confirms a new address from its old one, and stores FF as 00") {
    CrcRig rig("uhf18", "tags: []");
    rig.answers("24 FF", "00");
    rig.answers("24 07", "00");
    rig.exchange("04 FF 0F 65 5D", "05 07 0F FB E7 2B");
}

TEST_CASE("uhf18 reads its work mode back as it was stored") {
    CrcRig rig("uhf18", "");
    for (const char* request : {"34 03 05 02 04", "37 03", "38 64"}) {
        rig.answers(request, "00");
    }
    for (const char* request : {"34 00 00 00 01", "37 09", "38 65"}) {
        rig.answers(request, "FF");
    }
    rig.answers("36", "00 03 05 02 04 00 02 04 02 06 00 03 64");
}

TEST_CASE("uhf18 checks a work mode's words only where records would hold them") {
    const auto [fields, status] = GENERATE(table<const char*, const char*>({
        {"01 02 07 00 01 00", "FF"},
        {"01 02 03 00 00 00", "FF"},
        {"01 02 03 00 21 00", "FF"},
        {"01 02 03 00 20 00", "00"},
        {"01 02 04 00 00 00", "00"},
        {"01 00 03 00 00 00", "00"},
        {"01 03 03 00 00 00", "00"},
    }));
    CrcRig("uhf18", "").answers(concat("35 ", fields), status);
}

TEST_CASE("the buzzer of uhf18 and uhf288 beeps once, or not at all") {
    CrcRig rig(GENERATE("uhf18", "uhf288"), "");
    for (const char* request : {"33 00 01 03", "33 02 01 00", "33 02 01 03"}) {
        rig.answers(request, "00");
    }
    CHECK(rig.count(EventKind::buzzer, "beep") == 1);
}

TEST_CASE("uhf18 reads while its trigger holds, and for the off delay after") {
    CrcRig rig("uhf18", "tags: [{epc: AAAA}]", "settings: {mode: trigger_high, interval: 1s}");
    const std::string record = CrcRig::frames("EE 00 AAAA");
    rig.answers("3B 02", "00 02");
    rig.answers("3B FF", "00 02");
    CHECK(rig.advance("5s").empty());
    CHECK(rig.act("[trigger: {level: high}, advance: 1500ms]") == record);
    CHECK(rig.act("[trigger: {level: low}, advance: 10s]") == repeat(record, 2));
}

TEST_CASE("a uhf18 or uhf288 reader that reads and sends nothing says why") {
    const auto [dialect, section, why] = GENERATE(table<const char*, const char*, const char*>({
        {"uhf18", "settings: {mode: timed, output: wiegand, source: eas}", "eas sends nothing"},
        {"uhf18", "settings: {mode: timed, tag_type: 6b}", "is of type gen2"},
        {"uhf288", "settings: {mode: timed, antennas: [2]}", "stands at antenna 1"},
        {"uhf288", "settings: {mode: timed, tid_start: 99, tid_words: 1}", "is left out by"},
    }));
    CrcRig rig(dialect, "tags: [{epc: AAAA, eas: true}]", section);
    CHECK(rig.advance("1s").empty());
    CHECK_THAT(rig.why(), Says(why));
    CHECK(rig.count(EventKind::link, "silent") == 1);
}

TEST_CASE("configure gives uhf18 a rate and a power from outside") {
    CrcRig rig("uhf18", "");
    rig.act("configure: {settings: {baud: 19200, power: 5}}");
    CHECK(rig.world.readers().front().board().baud == 19200);
    rig.answers("21", "00 033F0903 4E 00 05 0A");
}

TEST_CASE("uhf288 tells its ID, its temperature and which antennas are plugged in") {
    Rig rig("readers: [{dialect: uhf288, antennas: [2], uhf288: {temperature: -5}}]");
    const auto gives = [&](std::string_view request, std::string_view reply) {
        rig.exchange(CrcRig::frames(request), CrcRig::frames(reply));
    };
    gives("4C", "4C 00 17439015");
    gives("92", "92 00 00 05");
    gives("91 000DF638 00", "91 00 00");
    gives("91 000DF6B5 01", "91 00 0E");
    gives("91 000DF639 01", "91 FF");
    CrcRig("uhf288", "").answers("92", "00 01 1D");
}

TEST_CASE("uhf288's dense mode lasts until a restart") {
    CrcRig rig("uhf288", "");
    rig.answers("90 01", "00 00");
    rig.answers("90 81", "00 01");
    rig.answers("90 82", "FF");
    rig.answers("90 00", "00 01");
    rig.act("power_cycle: {}");
    rig.answers("90 00", "00 00");
}

TEST_CASE("uhf288 stores nothing of a request that it refuses") {
    CrcRig rig("uhf288", "");
    const std::string before = rig.send(CrcRig::frames("21 | 77"));
    for (const char* request :
         {"2F 22", "3F 80", "24 FF", "28 04", "75 01 00 05 10 00", "75 01 00 05 04 04"}) {
        rig.answers(request, "FF");
    }
    CHECK(rig.send(CrcRig::frames("21 | 77")) == before);
}

TEST_CASE("uhf288's buffer is emptied on request, and by a new width") {
    CrcRig rig("uhf288", "tags: [{epc: AAAA}]");
    rig.answers("18 04 00", "00 0001 0001");
    rig.answers("04 01 00000000 BBBB", "00");
    rig.answers("18 04 00", "00 0002 0001");
    rig.answers(GENERATE("73", "70 00"), "00");
    rig.answers("72", "01 00");
    rig.answers("70 01", "00");
    rig.answers("71", "00 01");
}

TEST_CASE("uhf288's buffer holds the first 528 tags") {
    CrcRig rig("uhf288", "tags: [{epc: '0000', count: 530}]");
    rig.answers("18 04 01", "00 0210 0210");
    rig.answers("18 04 01", "00 0210 0002");
}

TEST_CASE("uhf288 explains an empty list by what the request asked for") {
    const auto [request, why] = GENERATE(table<const char*, const char*>({
        {"01 04 00 01 80 0A", "has the target's flag"},
        {"01 04 00 63 01", "gives those words of its TID"},
    }));
    CrcRig rig("uhf288", "tags: [{epc: AAAA}]");
    rig.answers(request, "01 01 00");
    CHECK_THAT(rig.why(), Says(why));
}

TEST_CASE("listing target B puts a uhf288 session's flag back to A") {
    CrcRig rig("uhf288", "tags: [{epc: AAAA}]", "closing_frame: false");
    for (const char* request : {"01 04 02", "01 04 02 01 80 0A", "01 04 02"}) {
        rig.answers(request, "01 01 01 02 AAAA 50");
    }
}

TEST_CASE("while uhf288 reads 6B tags, it takes only three commands") {
    CrcRig rig("uhf288", "tags: [{type: 6b, id: E004000000000001}]",
               "settings: {mode: timed, tag_type: 6b}");
    CHECK(rig.advance("100ms") == CrcRig::frames("EE 00 01 08 E004000000000001 50"));
    rig.gives("4C", "00 FE");
    rig.answers("76 00", "00");
    rig.answers("0F", "FB");
}

}  // namespace
}  // namespace uhfsim::test
