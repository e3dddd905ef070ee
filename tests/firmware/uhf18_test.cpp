#include "tests/support/crc_rig.hpp"

namespace uhfsim::test {
namespace {

TEST_CASE("uhf18 frames have a length, an address and a CRC with its low byte first") {
    Rig rig("{readers: [{dialect: uhf18, uhf18: {settings: {address: 7}}}], tags: []}");
    rig.exchange("04 FF 0F 65 5D", "05 07 0F FB E7 2B");
    rig.exchange("04 00 0F A5 A2", "");
    CHECK_THAT(rig.why(), Says("for address 0 and the reader is address 7"));
    rig.exchange("03 04 07 21 00 00", "05 07 00 FE 82 FF");
    CHECK_THAT(rig.why(), Says("the checksum is 0000, but should be D127"));
}

TEST_CASE("uhf18 gives the first failure that applies") {
    CrcRig rig("uhf18", "tags: [{epc: BEEF, access_password: '11223344', locks: {user: locked}}]");
    rig.gives("99", "00 FE");
    rig.answers("02 00 03 00 01", "FD");
    rig.answers("03 2A 00 03 00 " + repeat("00", 88), "FC 03");
    rig.answers("03 2B 00 03 00 " + repeat("00", 90), "FD");
    rig.answers("02 00 04 00 01 00000000", "FF");
    rig.answers("02 01 BEEE 03 00 01 00000000", "FB");
    rig.answers("02 00 03 FF 01 99999999", "05");
    rig.answers("02 00 03 FF 01 00000000", "FC 03");
    rig.answers("03 01 00 03 00 CAFE 00000000", "FC 04");
    rig.answers("06 00 04 00 00000000", "05");
    rig.answers("05 00 00000000", "0A");
    rig.answers("03 01 00 03 00 CAFE 11223344", "00");
    rig.answers("02 01 BEEF 03 00 01 00000000", "00 CAFE");
}

TEST_CASE("uhf18 names a tag by a part of its EPC") {
    CrcRig rig("uhf18", "tags: [{epc: '1122', user: A001}, {epc: '11223344', user: B002}]");
    rig.answers("02 02 00003344 03 00 01 00000000 02 02", "00 B002");
    rig.answers("02 02 11000000 03 00 01 00000000 00 01", "00 A001");
    rig.answers("02 02 00005555 03 00 01 00000000 02 02", "FB");
    CHECK_THAT(rig.why(), Says("has that part of the EPC"));
    rig.answers("02 02 11223344 03 00 01 00000000 05 00", "FF");
    rig.answers("02 02 11223344 03 00 01 00000000 04 00", "00 B002");
}

TEST_CASE("a uhf18 list ends at 528 tags, and says so") {
    const auto [count, last_status] = GENERATE(table<int, int>({{528, 1}, {529, 4}, {5000, 4}}));
    CrcRig rig("uhf18", concat("tags: [{epc: '0000', count: ", count, "}]"), "tags_per_frame: 66");
    const Bytes reply = hex(rig.send("04 00 01 DB 4B"));
    constexpr std::size_t frame_size = 7 + (66 * 3);
    REQUIRE(reply.size() == 8 * frame_size);
    CHECK(reply[3] == 3);
    CHECK(reply[(7 * frame_size) + 3] == last_status);
    CHECK(rig.count(EventKind::reply, "list") == 1);
}

TEST_CASE("an empty list with a closing frame still tells why it is empty") {
    CrcRig rig("uhf18", "tags: [{name: box, epc: BEEF, at: 2}]", "closing_frame: true");
    rig.answers("01", "01 00");
    CHECK_THAT(rig.why(), Says("stands at antenna 2, which is not selected"));
    rig.answers("51 00 00 00 0000000000000000", "15 00");
    rig.answers("0F", "FB");
}

TEST_CASE("faults take the first frame of a list, and a mutation keeps the CRC right") {
    const std::string tags = "tags: [{epc: AAAA, count: 2}]\n";
    const std::string second = CrcRig::frames("01 01 01 02 AAAB");
    const auto with = [&](std::string_view fault) {
        return CrcRig("uhf18", concat(tags, "faults: [{", fault, "}]"), "tags_per_frame: 1")
            .send("04 00 01 DB 4B");
    };
    CHECK(with("corrupt: length").starts_with("F6 00 01 03 01 02 AA AA"));
    CHECK(with("corrupt: checksum").ends_with(second));
    CHECK(with("corrupt: checksum") != with("delay: 0s"));
    CHECK(with("error: FE") == "05 00 00 FE 87 73");
    for (int seed = 0; seed < 20; ++seed) {
        CrcRig rig("uhf18", concat(tags, "faults: [{mutate: true}]\nseed: ", seed),
                   "tags_per_frame: 1");
        const std::string got = rig.send("04 00 01 DB 4B");
        const Bytes bytes = hex(got);
        CHECK(got == CrcRig::frames(to_hex(slice(bytes, 2, bytes[0] - 3))) + " " + second);
    }
}

TEST_CASE("a torn uhf18 write_epc changes the PC only if it stored every word") {
    CrcRig rig("uhf18", "tags: [{epc: '1111'}]\nfaults: [{tear: 1, times: 1}, {tear: 2, skip: 1}]");
    rig.answers("04 02 00000000 AAAABBBB", "FA");
    rig.answers("0F", "01 01 02 AAAA");
    rig.answers("04 02 00000000 CCCCDDDD", "FA");
    rig.answers("0F", "01 01 04 CCCCDDDD");
}

TEST_CASE("uhf18 protects a pair of words, or neither") {
    CrcRig rig("uhf18", "tags: [{epc: AAAA, user_words: 3}, {epc: BBBB, chip: higgs-3}]");
    rig.answers("0E 01 BBBB 00000000 00", "0B");
    rig.answers("0E 00 00000000 02", "FC 03");
    rig.answers("0E 00 00000000 00", "00");
    CHECK(rig.tag().gen2().protected_words().size() == 2);
    rig.answers("03 01 00 03 01 CAFE 00000000", "FC 04");
    rig.answers("03 01 00 03 02 CAFE 00000000", "00");
}

TEST_CASE("a uhf18 reader that waits for its trigger refuses tag commands, and says why") {
    CrcRig rig("uhf18", "tags: [{epc: AAAA}]", "settings: {mode: trigger_high}");
    rig.gives("02", "00 FE");
    CHECK_THAT(rig.why(), Says("mode is trigger_high"));
    rig.answers("35 FC FF FF FF 00 00", "00");
    rig.answers("36", "00 00 1E 0A 0F FC FF FF FF 00 00 08 05");
    rig.answers("0F", "01 01 02 AAAA");
}

TEST_CASE("uhf18 records follow the source, the tag type and the repeat filter") {
    const auto [settings, records] = GENERATE(table<const char*, const char*>({
        {"repeat_time: 1s", "EE 00 AAAA | EE 00 BBBB | EE 00 AAAA | EE 00 BBBB"},
        {"repeat_time: 1s, source: single", "EE 00 AAAA"},
        {"repeat_time: 1s, source: user, start: 0, words: 1", "EE 00 CAFE"},
        {"repeat_time: 1s, source: eas", "EE EE | EE EE"},
        {"repeat_time: 1s, source: eas, tag_type: 6b", "EE 00 E004000000000001"},
    }));
    CrcRig rig("uhf18",
               "tags: [{epc: AAAA, user_words: 0}, {epc: BBBB, user: CAFE, eas: true}, "
               "{type: 6b, id: E004000000000001}]",
               concat("settings: {mode: timed, ", settings, "}"));
    CHECK(rig.advance("200ms") == CrcRig::frames(records));
}

TEST_CASE("a uhf18 card is four bytes from its start, in the order that is set") {
    const auto [settings, bits] = GENERATE(table<const char*, const char*>({
        {"start: 0", "10000001000000011000001000"},
        {"start: 0, low_byte_first: true", "10000010000000011000000100"},
        {"start: 2, wiegand_format: 34", "0000001010000011000000000000000001"},
        {"start: 5, source: epc, start_in_bytes: true", "00000001100000100000001010"},
    }));
    CrcRig rig("uhf18", "tags: [{epc: '010203040506'}]",
               concat("settings: {mode: timed, output: wiegand, ", settings, "}"));
    CHECK(rig.advance("399ms").empty());
    CHECK(rig.wiegand() == std::vector<std::string>{bits});
}

TEST_CASE("uhf18 takes a new rate after its reply, and measured times") {
    Rig rig("{readers: [{dialect: uhf18, timing: measured}], tags: [{epc: AAAA, count: 2}]}");
    rig.send("04 00 01 DB 4B");
    CHECK(rig.advance("61ms").empty());
    CHECK(rig.advance("1ms") == CrcRig::frames("01 01 02 02 AAAA 02 AAAB"));
    rig.send(CrcRig::frames("28 06"));
    CHECK(rig.world.describe().readers.front().baud == 115200);
}

TEST_CASE("a host of another dialect is told which reader to choose") {
    const auto [reader, request, dialect] = GENERATE(table<const char*, const char*, const char*>({
        {"a0", "04 00 21 D9 6A", "uhf18"},
        {"vf747", "04 FF 21 19 95", "uhf18"},
        {"uhf18", "A0 03 82 00 DB", "a0"},
        {"uhf288", "40 02 02 BC", "vi83"},
        {"m100", "04 00 21 D9 6A", "uhf18"},
        {"uhf18", "BB 00 22 00 00 22 7E", "m100"},
        {"both", "AA 00 22 00 00 22 DD", "m100"},
        {"uhf18", "04 00 4C 3A D2", "uhf288"},
        {"uhf288", "04 00 36 E7 0E", "uhf18"},
        {"uhf288", "04 00 01 DB 4B", "uhf18"},
    }));
    const int tries = GENERATE(1, 40);
    Rig rig(concat("readers: [{dialect: ", reader, "}]"));
    rig.send(repeat(request, tries));
    rig.advance("200ms");
    CHECK_THAT(rig.world.remarks().lines(Level::note).at(0),
               Says(concat("`dialect: ", dialect, "`")));
}

TEST_CASE("readers with and without a head can share a link") {
    Rig rig("{readers: [{dialect: uhf18}, {dialect: a0}], tags: []}");
    rig.exchange(concat(ask, " 04 00 0F A5 A2 ", ask),
                 concat(version, " 05 00 0F FB E2 A7 ", version));
}

}  // namespace
}  // namespace uhfsim::test
