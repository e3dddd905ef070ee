#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "tests/support/crc_rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view closing = "01 01 01 00";

TEST_CASE("what follows the session of a uhf288 listing decides its form") {
    CrcRig rig("uhf288", "tags: [{epc: AAAA, tid: E2003412}, {epc: BBBB, at: 2}]");
    const std::string first = concat("01 03 01 01 02 AAAA 50 | ", closing);
    rig.answers("01 04", "FF");
    rig.answers("01 04 00 00", "FD");
    rig.gives("01 04 00 01 0000 00", first);
    rig.gives("01 04 00 01 0020 08 AA", first);
    rig.gives("01 04 00 01 0020 08 AB", closing);
    CHECK_THAT(rig.why(), Says("holds the mask"));
    rig.gives("01 04 00 01 01 00 80 0A", concat("01 03 01 01 02 3412 50 | ", closing));
    rig.gives("01 04 00 01 0020 04 B0 00 81 0A", "01 03 02 01 02 BBBB 50 | 01 01 02 00");
    rig.answers("01 04 00 01 0020 08 AA 00", "FD");
    rig.answers("01 04 00 00 0020 08 AA", "FF");
    rig.answers("01 04 04", "FF");
    rig.answers("01 04 00 00 84 0A", "FF");
    rig.gives("01 64 FD", first);
}

TEST_CASE("a uhf288 frame has the tags of one antenna") {
    CrcRig rig("uhf288",
               "tags: [{epc: AAAA, count: 2}, {epc: BBBB, at: 2, rssi: -60}, {epc: CCCC}]",
               "tags_per_frame: 9, closing_frame: false, settings: {antennas: [1, 2]}");
    rig.gives("01 84 00",
              "01 03 01 02 02 AAAA 50 02 AAAB 50 | 01 03 02 01 02 BBBB C4 | 01 01 01 01 02 CCCC 50"
              " | 01 26 01 0004 00000004");
}

TEST_CASE("sessions let a uhf288 host list a crowd in parts") {
    CrcRig rig("uhf288", "tags: [{epc: '0000', count: 530}]");
    CHECK(rig.send(CrcRig::frames("01 04 02")).ends_with(CrcRig::frames("01 04 01 00")));
    rig.advance("2999ms");
    rig.gives("01 04 02", concat("01 03 01 01 02 0210 50 | 01 03 01 01 02 0211 50 | ", closing));
    rig.advance("2999ms");
    rig.gives("01 04 02", closing);
    CHECK_THAT(rig.why(), Says("B lasts for 3 s"));
    rig.advance("3s");
    rig.answers("18 04 02", "00 0210 0210");
}

TEST_CASE("a session's flag belongs to the tag, whichever reader set it") {
    Rig rig(
        "{readers: [{name: in, dialect: uhf288}, {name: out, dialect: uhf288, uhf288: "
        "{settings: {address: 1}}}], tags: [{epc: AAAA, at: [in, out]}]}");
    CHECK(rig.send(CrcRig::frames("01 04 01")).starts_with("0B 00 01 03"));
    rig.exchange("06 01 01 04 01 9E 3B", "07 01 01 01 01 00 5A 40");
}

TEST_CASE("the uhf288 buffer counts reads up to 255, and outlasts a refused listing") {
    CrcRig rig("uhf288", "tags: [{epc: AAAA}]");
    rig.send(repeat(CrcRig::frames("18 04 00"), 300));
    rig.answers("01 10 00", "FF");
    rig.answers("72", "01 01 01 02 AAAA 50 FF");
    rig.act("power_cycle: {}");
    rig.answers("74", "00 0000");
}

TEST_CASE("uhf288 tells of a missing antenna only with its antenna check") {
    Rig rig("{readers: [{dialect: uhf288, antennas: [2]}], tags: [{epc: AAAA}]}");
    const auto status_of = [&](std::string_view request) {
        return rig.send(CrcRig::frames(request)).substr(9, 2);
    };
    CHECK(status_of("02 00 03 00 01 00000000") == "FB");
    CHECK(status_of("18 04 00") == "00");
    CHECK(status_of("66 01") == "00");
    CHECK(status_of("02 00 03 00 00 00000000") == "FF");
    for (const char* request :
         {"02 00 03 00 01 00000000", "18 04 00", "0F", "05 FF 00000000 01 0000 00"}) {
        CHECK(status_of(request) == "F8");
    }
}

TEST_CASE("uhf288 names a tag by a mask") {
    CrcRig rig("uhf288", "tags: [{epc: AAAA}, {epc: BBBB, kill_password: '00000001'}]");
    rig.answers("03 01 FF 03 00 CAFE 00000000 01 0020 04 B0", "00");
    rig.answers("02 01 BBBB 03 00 01 00000000", "00 CAFE");
    rig.answers("06 FF 04 02 00000000 03 0000 10 CAFE", "00");
    rig.answers("05 FF 00000001 03 0000 10 CAFE", "00");
    rig.answers("05 FF 00000001 03 0000 10 CAFE", "FB");
    rig.answers("02 01 AAAA 03 00 01 00000000 00 01", "FD");
}

TEST_CASE("what a uhf288 host has stored is in the saved state, but not what was for now") {
    CrcRig rig("uhf288", "tags: [{epc: AAAA, tid: E2003412}]");
    for (const char* request : {"75 00 00 02 84 FF 02 0000 0C E200 01 01", "2F 0A", "2F 94",
                                "3F 83", "22 F4 00", "25 00", "40 00", "76 01"}) {
        rig.answers(request, "00");
    }
    Rig loaded(state_as_yaml(rig.world.describe(), {}));
    CHECK(loaded.send(CrcRig::frames("77")) == rig.send(CrcRig::frames("77")));
    loaded.exchange(CrcRig::frames("21"), CrcRig::frames("21 00 00160C03 F4 00 0A 00 01 0000 00"));
    CHECK(loaded.advance("1s") == CrcRig::frames("EE 00 01 02 3412 50"));
    CHECK(loaded.count(EventKind::buzzer, "beep") == 0);
}

TEST_CASE("a section of uhf18 or uhf288 refuses what the reader could not hold") {
    const auto [reader, why] = GENERATE(table<const char*, const char*>({
        {"dialect: uhf18, baud: 4800", "no rate under 9600"},
        {"dialect: uhf18, baud: 9600, uhf18: {settings: {baud: 19200}}", "one baud rate"},
        {"dialect: uhf18, uhf18: {eeprom: {12: 1}}", "0 to 11"},
        {"dialect: uhf18, uhf18: {tags_per_frame: 0}", "1 to 255"},
        {"dialect: uhf288, uhf288: {settings: {q: 16}}", "none of the bits 0x30"},
        {"dialect: uhf288, uhf288: {settings: {band: 5}}", "wanted 1, 2, 3, 4, 6"},
        {"dialect: uhf288, uhf288: {settings: {mode: trigger_high}}", "timed or trigger_low"},
        {"dialect: uhf288, uhf288: {temperature: 1.5}", "whole degrees"},
        {"dialect: uhf288, uhf288: {reserved: '00'}", "2 bytes"},
        {"dialect: uhf288, uhf288: {filter: {bank: 0}}", "1 to 3"},
    }));
    CHECK_THROWS_WITH(load_scenario(concat("readers: [{", reader, "}]"), "f"), Says(why));
}

}  // namespace
}  // namespace uhfsim::test
