#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view basic_block =
    "081E073B 00010102 04000101 C0A80064 07B1 FFFFFF00 C0A80001 010203040506";
constexpr std::string_view automatic_block =
    "00010102 01F40002 28C80000 78000001 00C0A800 471388CC CCCCCCCC CC01CC00";

// The block with other bytes from `offset` on.
std::string changed(std::string_view block, std::size_t offset, std::string_view bytes) {
    Bytes all = hex(block);
    std::ranges::copy(hex(bytes), all.begin() + static_cast<std::ptrdiff_t>(offset));
    return to_hex(all);
}

const Board& board_of(const Rig& rig) {
    return rig.world.readers().front().board();
}

TEST_CASE("vf747 checks the opcode, the checksum, the mode, the length and the range, in turn") {
    Vf747Rig rig(false, "");
    rig.exchange("40 02 CE 00", "F4 03 CE 1E 1D");
    rig.exchange("40 03 01 03 00", "F4 03 01 06 02");
    rig.ok("0F 01");
    rig.exchange("40 03 01 03 00", "F4 03 01 06 02");
    rig.fails("01 03 03", "0B");
    rig.ok("0F 00");
    rig.fails("01 03 03", "20");
    rig.fails("01 03", "07");
    for (const char* removed : {"C9", "CA", "CB", "CC", "CD", "CE", "E1", "41", "86", "DD"}) {
        rig.fails(removed, "1E");
    }
}

TEST_CASE("every vf747 command has the errors of the checksum, the length and the mode") {
    Vf747Rig rig(GENERATE(false, true), "");
    const Bytes while_reading = hex("02 0E 0F 10 54 57 09 13");
    const Bytes opcodes = hex(
        "01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 30 31 32 33 54 57 "
        "85 87 8B 8C E0 E2 E3 E4 E5 E6 E7 E8 E9 EA EB EC ED EE EF F2 F3 F4 F5 F6 FB FD FE FF");
    for (const Byte opcode : opcodes) {
        const std::string name = concat(HexByte{opcode});
        const std::string too_long = concat(name, " ", repeat("00", 40));
        Bytes damaged = hex(rig.frame("40", name));
        ++damaged.back();
        rig.exchange(to_hex(damaged), rig.frame("F4", name + " 06"));
        rig.fails(too_long, "20");
        rig.ok("0F 01");
        rig.fails(too_long, std::ranges::count(while_reading, opcode) == 1 ? "20" : "0B");
        rig.ok("0F 00");
    }
}

TEST_CASE("a vf747 reader command with a field out of range gets 07") {
    Vf747Rig rig(GENERATE(false, true), "");
    for (const char* request : {"01 09", "05 40 00", "05 00 40", "05 00 0000000000",
                                "05 05 0000000000", "0A 10", "0F 02", "11 18 0D 01 00 00 00",
                                "57 0000 01", "57 0001 00", "57 0001 09", "ED 00 09", "FD 00 00"}) {
        rig.fails(request, "07");
    }
    rig.fails("15 0000 00F1 " + repeat("00", 31), "07");
    rig.ok("06", basic_block);
}

TEST_CASE("the small vf747 commands change the basic block") {
    Vf747Rig rig(GENERATE(false, true), "");
    CHECK(board_of(rig).baud == 115200);
    rig.ok("01 04");
    CHECK(board_of(rig).baud == 9600);
    rig.ok("04 FF");
    CHECK_THAT(rig.why(), Says("the reader took 33"));
    rig.ok("05 00 3F");
    rig.ok("07 09");
    rig.ok("08", "09");
    rig.ok("30 0A000002 1064 FF000000 0A000001");
    rig.ok("31", "0A000002 1064 FF000000 0A000001");
    rig.ok("32 020000000009");
    rig.ok("33", "020000000009");
    rig.ok("0A 0F");
    rig.ok("0F 01");
    rig.ok("0F 00");
    rig.ok("06", "0421003F 09010102 04000101 0A000002 1064 FF000000 0A000001 020000000009");
}

TEST_CASE("vf747 keeps a region, a version, an ID, a filter and a time through a restart") {
    Vf747Rig rig(GENERATE(false, true), "");
    rig.ok("05 02 0102030405");
    rig.ok("05 04 0908070605");
    rig.ok("85 0A0B");
    rig.ok("8B 00010203040506070809");
    rig.ok("15 0008 000C ABC0");
    rig.ok("11 18 05 01 08 00 00");
    rig.ok("03 05");
    rig.ok("0E");
    rig.advance("2s");
    rig.ok("87", "04 0908070605");
    rig.ok("06", changed(basic_block, 2, "0102"));
    rig.ok("02", "0A0B0200");
    rig.ok("18", "0609");
    rig.ok("8C", "00010203040506070809");
    rig.ok("16", "0008 000C ABC0");
    rig.ok("12", "18 05 01 08 00 02");
    rig.ok("0B", "05");
    rig.act("power_cycle: {}");
    rig.ok("0B", "00");
    Vf747Rig(false, "", "region: '02'").ok("87", "02");
}

TEST_CASE("vf747 stores any block, and a byte out of range acts as its default") {
    Vf747Rig rig(GENERATE(false, true), "");
    const std::string odd = changed(basic_block, 0, "03 05 FF FF 00 07 00");
    rig.ok("09 " + odd);
    rig.ok("06", odd);
    CHECK(board_of(rig).baud == 115200);
    rig.ok("13 " + repeat("FF", 32));
    CHECK_THAT(rig.why(), Says("out of range"));
    rig.ok("0E");
    rig.ok("14", repeat("FF", 32));
    rig.ok("09 " + changed(basic_block, 0, "05"));
    CHECK(board_of(rig).baud == 19200);
}

TEST_CASE("vf747 0D loads the factory copies, but keeps the MAC and the reader ID") {
    Vf747Rig rig(GENERATE(false, true), "",
                 "settings: {power: 22, mac: '020000000009', format: standard}");
    rig.ok("8B 00010203040506070809");
    rig.ok("0D");
    rig.ok("06", changed(basic_block, 26, "020000000009"));
    rig.ok("14", automatic_block);

    rig.ok("0C " + changed(basic_block, 0, "06 19"));
    rig.ok("17 " + changed(automatic_block, 3, "04"));
    rig.ok("14", automatic_block);
    rig.ok("0D");
    rig.ok("06", changed(changed(basic_block, 0, "06 19"), 26, "020000000009"));
    rig.ok("14", changed(automatic_block, 3, "04"));
    rig.ok("8C", "00010203040506070809");
    CHECK(board_of(rig).baud == 38400);
}

TEST_CASE("vf747 0A chooses the commands' antennas until a restart, and the power must suffice") {
    Vf747Rig rig(false, "tags: [{epc: BEEF, at: 2, min_power: 31}]", "settings: {antennas: [2]}");
    rig.ok("04 1F");
    rig.fails("EF", "02");
    rig.ok("0A 02");
    rig.ok("EF");
    rig.ok("04 1E");
    rig.fails("EF", "02");
    rig.ok("04 1F");
    rig.ok("0E");
    rig.fails("EF", "02");
}

TEST_CASE("every vf747 tag command gives 02 with no tag, and with no antenna") {
    Vf747Rig rig(GENERATE(false, true), "");
    rig.act(GENERATE("advance: 0s", "antennas: {connected: []}"));
    for (const char* request : {"EE 01 0000 00",
                                "EC 01 BEEF 03 00 01 00000000",
                                "EB 01 BEEF 03 00 01 0000 00000000",
                                "EA 01 BEEF 04 02 00000000",
                                "E9 01 BEEF 03 00 01",
                                "E8 01 BEEF 00000001",
                                "E7 01 BEEF 00000000",
                                "E6 01 BEEF 00 00000000",
                                "E5 01 BEEF 01 00000001",
                                "E4",
                                "E3 00000001 01 BEEF",
                                "E2 00000001",
                                "E0 03 00 01",
                                "EF",
                                "FF",
                                "FE",
                                "FB 00 00 00 0000000000000000",
                                "F6 E004000000000001 08 01",
                                "F5 E004000000000001 08 01 00",
                                "F4 E004000000000001 08",
                                "F3 E004000000000001 08",
                                "F2 E004000000000001 08 01 00"}) {
        rig.fails(request, "02");
    }
}

TEST_CASE("the vf747 Gen2 commands work, and a tag's every refusal is 02") {
    Vf747Rig rig(GENERATE(false, true),
                 "tags: [{epc: BEEF, user: 1111 2222 3333, access_password: '00000001', "
                 "kill_password: '00000002'}]");
    rig.ok("EF");
    rig.ok("EE 01 0000 00", "01 01 BEEF");
    rig.ok("ED 00 08", "01 01 BEEF");
    rig.ok("10");
    rig.ok("ED 00 08", "00");
    rig.ok("E9 01 BEEF 03 01 01");
    rig.ok("EB 01 BEEF 03 00 01 CAFE 00000000");
    rig.ok("E0 03 00 03", "01 BEEF CAFE 0000 3333");
    rig.ok("EA 01 BEEF 04 06 00000001");
    rig.ok("EA 01 BEEF 00 02 00000001");
    CHECK(rig.tag().gen2().lock(Area::user) == Lock::locked);
    CHECK(rig.tag().gen2().lock(Area::kill) == Lock::locked);
    for (const char* refused :
         {"E9 01 BEEF 03 00 01", "E9 01 BEEF 01 1F 01", "E9 01 BEEF 01 00 00", "E0 00 00 02",
          "E0 03 20 01", "E0 04 00 01", "EA 01 BEEF 04 08 00000001", "EC 01 BEEF 03 20 01 00000000",
          "E8 01 BEEF 00000001", "E7 00 00000000"}) {
        rig.fails(refused, "02");
    }
    rig.fails(concat("E7 10 ", repeat("00", 32), " 00000000"), "02");
    rig.ok("E5 01 BEEF 01 00000001");
    rig.ok("E4");
    rig.ok("E3 00000001 01 BEEF");
    rig.fails("E0 03 00 01", "02");
    rig.ok("E2 00000001");
    rig.ok("E7 02 12345678 00000000");
    rig.ok("E9 02 12345678 01 00 01");
    rig.ok("EC 02 00005678 01 02 02 00000000", "00005678");
    rig.ok("E8 02 00005678 00000002");
    rig.fails("EF", "02");
}

TEST_CASE("vf747 E0 fails where the EPC and the words would not fit a frame") {
    Vf747Rig rig(false, "tags: [{epc: BEEF, user_words: 200}]");
    rig.ok("E0 03 00 7D", "01 BEEF " + repeat("00", 250));
    rig.fails("E0 03 00 7E", "02");
}

TEST_CASE("vf747 E6 protects one User word for good, against every dialect") {
    Vf747Rig rig(GENERATE(false, true),
                 "tags: [{epc: BEEF, access_password: '00000001', protected: [5]}]");
    rig.fails("E6 01 BEEF 01 00000000", "02");
    rig.fails("E6 01 BEEF 20 00000001", "02");
    rig.ok("E6 01 BEEF 01 00000001");
    rig.ok("E6 01 BEEF 01 00000001");
    rig.fails("EB 01 BEEF 03 00 02 AAAA BBBB 00000001", "02");
    rig.fails("E9 01 BEEF 03 05 01", "02");
    rig.ok("EB 01 BEEF 03 02 03 AAAA BBBB CCCC 00000001");
    rig.ok("E0 03 00 03", "01 BEEF 0000 0000 AAAA");
    CHECK(std::ranges::equal(rig.tag().gen2().protected_words(), std::array{1, 5}));
    Vi83Rig(false, "tags: [{epc: BEEF, protected: 0}]")
        .fails("EB 01 BEEF 03 00 01 AAAA 00000000", "05");
}

TEST_CASE("the vf747 6B commands count their entries and words") {
    Vf747Rig rig(GENERATE(false, true), "tags: [{type: 6b, id: E004000000000001, count: 2}]");
    rig.ok("FF", "02");
    rig.ok("FE", "02 04 E004000000000001 04 E004000000000002");
    rig.ok("FD 01 08", "01 04 E004000000000002");
    rig.ok("FB 00 00 01 0000000000000002", "01 04 E004000000000002");
    rig.ok("FD 01 08", "00");
    rig.ok("F5 E004000000000001 09 02 CAFE");
    rig.ok("F2 E004000000000001 0B 01 AA");
    rig.ok("F4 E004000000000001 0A");
    rig.ok("F3 E004000000000001 0A", "01");
    rig.fails("F5 E004000000000001 09 02 0000", "02");
    rig.fails("F5 E004000000000001 07 01 00", "02");
    rig.ok("F6 E004000000000001 08 04", "00CAFEAA");
    Vf747Rig(false, "tags: [{type: 6b, id: E004000000000001, count: 300}]").ok("FF", "FF");
}

TEST_CASE("a reader of the one dialect that gets a command of the other says which to choose") {
    Vi83Rig older(false, "");
    older.fails("87", "1F");
    CHECK_THAT(older.why(), Says("get_region") && Says("dialect: vf747"));
    CHECK_THAT(older.trace(EventKind::reply).back(), Says("vi83 reply unknown"));
    older.fails("14", "1E");
    CHECK_THAT(older.why(), Says("dialect: vf747"));
    Vf747Rig newer(false, "");
    newer.fails("CE", "1E");
    CHECK_THAT(newer.why(), Says("dialect: vi83"));
    CHECK_THAT(newer.trace(EventKind::reply).back(), Says("error=1E (unknown command)"));
}

}  // namespace
}  // namespace uhfsim::test
