#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view default_parameters =
    "04 96 01 01 02 00 00 00 00 00 00 02 96 01 28 C8 00 3F 14 78 01 01 00000000000000000000";

std::string parameters_with(std::initializer_list<std::pair<std::size_t, Byte>> changes) {
    Bytes parameters = hex(default_parameters);
    for (const auto& [offset, value] : changes) {
        parameters[offset] = value;
    }
    return to_hex(parameters);
}

TEST_CASE("vi83 frames, plain and addressed") {
    Rig plain("");
    plain.exchange("40 02 02 BC", "F0 06 02 0B 02 01 05 F5");
    plain.exchange("40 03 02 01 BA", "F4 03 02 1E E9");
    CHECK(plain.why() == "this looks like an addressed frame, but the reader has addressed: false");

    Rig addressed(
        "readers: [{vi83: {addressed: true, version: '01000203', settings: {address: 7}}}]");
    for (const char* request : {"40 03 02 07 B4", "40 03 02 00 BB", "40 03 02 FF BC"}) {
        addressed.exchange(request, "F0 07 02 07 01 00 02 03 FA");
    }
    addressed.exchange("40 03 02 08 00", "");
    addressed.exchange("40 02 02 BC", "");
    CHECK(addressed.why() == "this looks like a plain frame, but the reader has addressed: true");
    addressed.exchange("40 03 0F 00 AE", "F4 04 0F 07 1E D4");
    CHECK(addressed.why() == "this looks like a plain frame, but the reader has addressed: true");
}

TEST_CASE("every vi83 command checks its checksum, the mode, its length and the field, in order") {
    struct Row {
        std::string request;
        bool looks_for_tags;
    };
    const std::string id = " 0102030405060708 ";
    const std::vector<Row> rows{
        {"01 04"},
        {"02"},
        {"03 00"},
        {"04 10"},
        {"05 01 02"},
        {"06"},
        {concat("09 ", default_parameters)},
        {"0A 01"},
        {"11 18 01 01 00 00 00"},
        {"12"},
        {"13 01 02 AAAA"},
        {"14 01 02 AAAA"},
        {"15 0000 01"},
        {"16 000000000000 FFFFFFFFFFFF 0000 01"},
        {"17"},
        {"30 00000000 0000 00000000 00000000"},
        {"31"},
        {"32 000000000000"},
        {"33"},
        {"ED 00 01"},
        {"FD 00 01"},
        {"CD 00 01"},
        {"EE 01 0000 00", true},
        {"EC 01 BEEF 01 00 01 00000000", true},
        {"EB 01 BEEF 03 00 01 CAFE 00000000", true},
        {"EA 01 BEEF 04 00 00000000", true},
        {"E7 01 BEEF 00000000", true},
        {"E8 01 BEEF 00000001", true},
        {"E5 01 BEEF 01 00000001", true},
        {"E4", true},
        {"E3 00000001 01 BEEF", true},
        {"E2 00000001", true},
        {"FE", true},
        {"FB 00 00 00" + id, true},
        {"CE", true},
        {"F6" + id + "00 01", true},
        {"F5" + id + "08 01 11", true},
        {"F2" + id + "08 01 11", true},
        {"F4" + id + "08", true},
        {"F3" + id + "08", true},
        {"CC" + id + "00 01", true},
        {"CB" + id + "01" + id, true},
        {"CA" + id + "01 01", true},
        {"C9" + id + "0F 01", true},
    };
    const bool addressed = GENERATE(false, true);
    for (const Row& row : rows) {
        Vi83Rig rig(addressed, "");
        rig.ok("0F 01");
        Bytes damaged = hex(rig.frame("40", row.request + " 00"));
        ++damaged.back();
        rig.exchange(to_hex(damaged), rig.frame("F4", row.request.substr(0, 2) + " 06"));
        rig.fails(row.request + " 00", "0B");
        rig.ok("0F 00");
        rig.fails(row.request + " 00", "1E");
        if (row.looks_for_tags) {
            rig.fails(row.request, "02");
            rig.act("antennas: {connected: [2]}");
            rig.fails(row.request, "01");
        }
    }
}

TEST_CASE("a reading vi83 reader still knows unknown commands, 0E and 0F") {
    Vi83Rig rig(GENERATE(false, true), "", "settings: {mode: timed}");
    rig.fails("7F", "1F");
    rig.fails("0E 00", "1E");
    rig.fails("0F", "1E");
    rig.fails("0F 02", "07");
    rig.ok("0E");
    rig.fails("02", "0B");
    rig.ok("0F 00");
    rig.ok("02", "0B020105");
}

TEST_CASE("vi83 settings commands change the parameter bytes, within their ranges") {
    Vi83Rig rig(GENERATE(false, true), "");
    rig.ok("06", default_parameters);
    rig.ok("01 00");
    rig.ok("04 A0");
    rig.ok("05 3F 01");
    rig.ok("0A 0F");
    for (const char* request : {"01 09", "04 A1", "05 00 01", "05 01 40", "0A 10"}) {
        rig.fails(request, "07");
    }
    rig.ok("0E");
    rig.ok("06", parameters_with({{0, 0}, {1, 160}, {2, 63}, {3, 15}, {17, 1}}));
    CHECK(rig.world.readers().front().board().baud == 600);
}

TEST_CASE("vi83 write_parameters checks six bytes, and the mode waits for a restart") {
    Vi83Rig rig(GENERATE(false, true), "");
    const std::vector<std::pair<std::size_t, Byte>> wrong{{0, 9},  {1, 161}, {2, 0},
                                                          {3, 16}, {4, 5},   {17, 64}};
    for (const auto& change : wrong) {
        rig.fails("09 " + parameters_with({change, {30, 1}}), "07");
    }
    rig.ok("06", default_parameters);

    const std::string timed = parameters_with({{0, 8}, {4, 0}, {5, 200}, {21, 0}});
    rig.ok("09 " + timed);
    rig.ok("06", timed);
    rig.ok("0E");
    rig.fails("06", "0B");
}

TEST_CASE("a new vi83 address holds from after the reply") {
    Vi83Rig rig(true, "");
    rig.ok("09 " + parameters_with({{21, 9}}));
    rig.exchange("40 03 17 01 A5", "");
    rig.exchange("40 03 17 09 9D", "F0 03 17 09 ED");
}

TEST_CASE("the dialects share one baud rate") {
    Rig rig("");
    rig.send("A0 04 A9 00 03 B0");
    CHECK(rig.send("40 02 06 B8").starts_with("F0 22 06 07"));
}

TEST_CASE("vi83 switches relays, and a restart opens them") {
    Vi83Rig rig(GENERATE(false, true), "");
    rig.ok("03 02");
    rig.ok("03 03");
    rig.ok("0E");
    CHECK(rig.trace(EventKind::relay) ==
          std::vector<std::string>{
              "0.000000 reader * relay closed: relay 2", "0.000000 reader * relay closed: relay 1",
              "0.000000 reader * relay open: relay 1", "0.000000 reader * relay open: relay 2"});
}

TEST_CASE("the vi83 clock runs, takes only real dates, and outlasts a restart") {
    Vi83Rig rig(GENERATE(false, true), "clock: {start: 2024-05-01T08:00:00}");
    rig.ok("12", "18 05 01 08 00 00");
    rig.ok("11 18 02 1C 17 3B 3B");
    rig.act("[advance: 1500ms, power_cycle: {}]");
    for (const char* time : {"19 02 1D 00 00 00", "18 0D 01 00 00 00", "18 01 00 00 00 00",
                             "18 01 01 18 00 00", "18 01 01 00 3C 00", "18 01 01 00 00 3C"}) {
        rig.fails(concat("11 ", time), "07");
    }
    rig.ok("12", "18 02 1D 00 00 00");
    rig.ok("11 FF 0C 1F 17 3B 3B");
    rig.advance("1h");
    rig.ok("12", "FF 0C 1F 17 3B 3B");
}

TEST_CASE("vi83 stores network settings") {
    Vi83Rig rig(GENERATE(false, true), "");
    rig.ok("31", "C0A80064 07B1 FFFFFF00 C0A80001");
    rig.ok("33", "010203040506");
    rig.ok("30 0A000002 1064 FF000000 0A000001");
    rig.ok("32 02AABBCCDDEE");
    rig.ok("0E");
    rig.ok("31", "0A000002 1064 FF000000 0A000001");
    rig.ok("33", "02AABBCCDDEE");
}

TEST_CASE("the vi83 whitelist keeps each ID once, and is read in pages of one length") {
    Vi83Rig rig(GENERATE(false, true), "");
    rig.ok("13 03 02 BBBB AAAA BBBB");
    rig.ok("13 01 01 CC");
    rig.ok("15 0000 08", "02 02 BBBB AAAA");
    rig.ok("15 0000 01", "01 02 BBBB");
    rig.ok("15 0002 08", "01 01 CC");
    rig.ok("15 0100 08", "00 00");
    rig.ok("14 02 02 BBBB DDDD");
    rig.ok("15 0000 08", "01 02 AAAA");
    for (const char* request : {"13 00 02", "13 01 00", "13 09 01 010203040506070809", "14 01 00",
                                "14 09 01 010203040506070809", "15 0000 00", "15 0000 09"}) {
        rig.fails(request, "07");
    }
    rig.fails("13 01 3F " + repeat("00", 63), "07");
    rig.fails("14 01", "1E");
    rig.ok(GENERATE("14 00", "14 00 00", "14 00 0C"));
    rig.ok("15 0000 08", "00 00");
}

TEST_CASE("a whitelist page ends before the entry that would not fit the frame") {
    std::string ids;
    for (const char* byte : {"01", "02", "03", "04", "05"}) {
        ids += repeat(byte, 62) + ",";
    }
    Vi83Rig rig(GENERATE(false, true), "", "whitelist: [" + ids + "]");
    rig.ok("15 0001 08",
           "04 3E " + repeat("02", 62) + repeat("03", 62) + repeat("04", 62) + repeat("05", 62));
    rig.ok("15 0000 08",
           "04 3E " + repeat("01", 62) + repeat("02", 62) + repeat("03", 62) + repeat("04", 62));
}

TEST_CASE("a full whitelist refuses the whole command with 20") {
    std::string ids;
    for (unsigned number = 0; number < 4095; ++number) {
        ids += concat(HexByte{low_byte(number >> 8)}, HexByte{low_byte(number)}, ",");
    }
    Vi83Rig rig(GENERATE(false, true), "", "whitelist: [" + ids + "]");
    rig.fails("13 02 02 AAAA BBBB", "20");
    rig.ok("15 0FFE 08", "01 02 0FFE");
    rig.ok("13 02 02 AAAA 0000");
    rig.ok("15 0FFE 08", "02 02 0FFE AAAA");
}

TEST_CASE("vi83 gives the records within a time, ends included") {
    Vi83Rig rig(GENERATE(false, true), "", R"(records: [
        {time: 2024-05-01T08:00:00, id: AAAA}, {time: 2024-05-01T09:00:00, antenna: 2, id: BBBB},
        {time: 2024-05-02, id: CCCC}, {time: 2024-05-03, id: DD}])");
    rig.ok("16 180501090000 180502000000 0000 08",
           "02 09 180501090000 02 BBBB 180502000000 01 CCCC");
    rig.ok("16 000000000000 FFFFFFFFFFFF 0002 08", "01 09 180502000000 01 CCCC");
    rig.ok("16 000000000000 FFFFFFFFFFFF 0000 01", "01 09 180501080000 01 AAAA");
    rig.fails("16 000000000000 FFFFFFFFFFFF 0000 09", "07");
    rig.ok("17");
    rig.ok("16 000000000000 FFFFFFFFFFFF 0000 08", "00 00");
}

}  // namespace
}  // namespace uhfsim::test
