#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view one_tag = "tags: [{epc: A1A2B1B2C1C2D1D2E1E2F1F2, user: 0102 0304}]";

TEST_CASE("a0 identify gives the first tag seen, fitted to twelve bytes") {
    Rig rig(R"(tags: [{name: far, epc: "0001", at: 2}, {name: short, epc: BEEF},
                      {name: long, epc: 0102030405060708090A0B0C0D0E}])");
    rig.exchange("A0 03 82 00 DB", "E0 10 82 00 01 BEEF00000000000000000000 E0");
    rig.act("remove_tag: short");
    rig.exchange("A0 03 82 00 DB", "E0 10 82 00 01 0102030405060708090A0B0C 3F");
}

TEST_CASE("a0 identify gives the true length with variable records, and 6B IDs in 6B mode") {
    Rig variable("{readers: [{a0: {record: variable}}], tags: [{epc: BEEF}]}");
    variable.exchange("A0 03 82 00 DB", "E0 06 82 00 01 BEEF EA");
    Rig old(R"({readers: [{a0: {settings: {tag_mode: 6b}}}],
                tags: [{epc: BEEF}, {type: 6b, id: E004000000000001}]})");
    old.exchange("A0 03 82 00 DB", "E0 10 82 00 01 E004000000000001 00000000 A8");
}

TEST_CASE("every a0 tag command fails with 05 and its own head in an empty field") {
    Rig rig("");
    rig.exchange("A0 03 82 00 DB", "E4 04 82 00 05 91");
    CHECK(rig.why() == "no tag is in the reader's field");
    rig.exchange("A0 06 80 00 01 02 01 D6", "E4 04 80 00 05 93");
    rig.exchange("A0 07 8B 00 01 02 01 01 C9", "E4 04 8B 00 05 88");
    rig.exchange("A0 09 81 00 00 03 00 01 CAFE 0A", "E0 04 81 00 05 96");
    rig.exchange("A0 08 AB 00 03 00 01 CAFE E1", "E0 04 AB 00 05 6C");
    rig.exchange("A0 0A 8C 00 01 03 00 01 CAFE 01 FC", "E0 04 8C 00 05 8B");
    rig.exchange("A0 06 9C 00 01 CAFE F5", "E0 04 9C 00 05 7B");
    rig.exchange("A0 03 99 00 C4", "E4 04 99 00 05 7A");
    rig.exchange("A0 0F AA 00 A1A2B1B2C1C2D1D2E1E2F1F2 35", "E4 04 AA 00 05 69");
    rig.exchange("A0 08 A5 00 00000000 02 B1", "E4 04 A5 00 05 6E");
    rig.exchange("A0 08 A6 00 00000000 02 B0", "E4 04 A6 00 05 6D");
    rig.exchange("A0 08 86 00 00 00000001 D1", "E4 04 86 00 05 8D");
}

TEST_CASE("every a0 command refuses a bad checksum with 02 and a byte too many with 10") {
    Rig rig(one_tag);
    const std::string body = GENERATE(
        "82 00", "80 00 010201", "8B 00 01020101", "81 00 00030001CAFE", "AB 00 030001CAFE",
        "8C 00 01030001CAFE01", "9C 00 01CAFE", "99 00", "AA 00 A1A2B1B2C1C2D1D2E1E2F1F2",
        "A5 00 0000000002", "A6 00 0000000002", "A6 00", "86 00 0000000001", "FC 00", "FF 00",
        "6A 00", "65 00", "50 00", "A8 00", "B0 00 00", "B1 00 00", "B2 00", "A9 00 00",
        "60 00 006596", "61 00 0065", "62 00 01006596", "63 00 010065");
    const auto framed = [](std::string_view head, const std::string& middle, unsigned error) {
        Bytes bytes = hex(concat(head, " 00 ", middle, " 00"));
        bytes[1] = low_byte(bytes.size() - 2);
        for (const Byte byte : bytes) {
            error -= byte;
        }
        bytes.back() = low_byte(error);
        return to_hex(bytes);
    };
    const std::string opcode = body.substr(0, 2);
    rig.exchange(framed("A0", body, 1), framed("E4", opcode + " 00 02", 0));
    rig.exchange(framed("A0", body + " 00", 0), framed("E4", opcode + " 00 10", 0));
}

TEST_CASE("a0 says what is wrong with a request") {
    Rig rig(one_tag);
    rig.exchange("A0 03 82 00 DC", "E4 04 82 00 02 94");
    CHECK(rig.why() == "the checksum is DC, but should be DB");
    rig.exchange("A0 03 11 00 4C", "E4 04 11 00 10 F7");
    CHECK(rig.why() == "a0 has no command 11");
    rig.exchange("A0 04 80 00 01 DB", "E4 04 80 00 10 88");
    CHECK(rig.why() == "a data length of 1 does not fit read, which takes bank, address, words");
    rig.exchange("A0 04 6A 00 01 F1", "E4 04 6A 00 10 9E");
    CHECK_THAT(rig.why(), Says("takes no data"));
    rig.exchange("A0 06 80 00 04 00 01 D5", "E4 04 80 00 05 93");
    CHECK(rig.why() == "bank is 4, but must be 0 to 3");
    rig.exchange("A0 08 86 00 01 00000001 D0", "E4 04 86 00 05 8D");
    CHECK(rig.why() == "reserved is 1, but must be 0");
}

TEST_CASE("a0 reads words within the bank, as many as a frame holds") {
    Rig rig("tags: [{epc: '3334', user_words: 130, at: [1, 3]}]");
    rig.exchange("A0 06 80 00 01 00 03 D6", "E0 0C 80 00 01 00 03 D8ED 0800 3334 5C");
    CHECK(hex(rig.send("A0 06 80 00 03 00 7C 5B")).size() == 256);
    rig.exchange("A0 06 80 00 03 00 7D 5A", "E4 04 80 00 05 93");
    rig.exchange("A0 06 80 00 03 00 00 D7", "E4 04 80 00 05 93");
    rig.exchange("A0 06 80 00 02 05 02 D1", "E4 04 80 00 05 93");

    rig.exchange("A0 07 8B 00 02 00 02 03 C7", "E0 0A 8B 00 02 00 02 E2000000 A5");
    rig.exchange("A0 07 8B 00 02 00 02 02 C8", "E4 04 8B 00 05 88");
    rig.exchange("A0 07 8B 00 02 00 02 05 C5", "E4 04 8B 00 05 88");
    rig.act("antennas: {connected: [1]}");
    rig.exchange("A0 07 8B 00 02 00 02 03 C7", "E4 04 8B 00 05 88");
    CHECK(rig.why() == "no selected antenna is connected");
}

TEST_CASE("a0 writes keep to their mode, count and part of the EPC bank") {
    Rig rig(one_tag);
    rig.exchange("A0 09 81 00 00 03 01 01 CAFE 09", "E0 04 81 00 00 9B");
    rig.exchange("A0 0B 81 00 01 01 06 02 1111 2222 64", "E0 04 81 00 00 9B");
    rig.exchange("A0 08 AB 00 03 02 01 F00D AA", "E0 04 AB 00 00 71");
    rig.exchange("A0 0A 8C 00 00 01 1E 01 3333 01 43", "E0 04 8C 00 00 90");

    rig.exchange("A0 0B 81 00 00 03 00 02 0000 0000 CF", "E0 04 81 00 05 96");
    rig.exchange("A0 09 81 00 02 03 00 01 0000 D0", "E0 04 81 00 05 96");
    rig.exchange("A0 09 81 00 01 01 01 01 0000 D2", "E0 04 81 00 05 96");
    rig.exchange("A0 0B 81 00 01 01 07 02 0000 0000 C9", "E0 04 81 00 05 96");
    rig.exchange("A0 06 AB 00 03 00 00 AC", "E0 04 AB 00 05 6C");
    rig.exchange("A0 18 AB 00 03 00 09 000000000000000000000000000000000000 91",
                 "E0 04 AB 00 05 6C");
    rig.exchange("A0 08 AB 00 02 00 01 0000 AA", "E0 04 AB 00 05 6C");
    rig.exchange("A0 0A 8C 00 00 01 1F 01 0000 01 A8", "E0 04 8C 00 05 8B");
    rig.exchange("A0 0A 8C 00 00 01 00 01 0000 01 C7", "E0 04 8C 00 05 8B");

    rig.exchange("A0 06 80 00 03 00 03 D4", "E0 0C 80 00 03 00 03 0102 CAFE F00D C6");
    rig.exchange("A0 03 82 00 DB", "E0 10 82 00 01 A1A2B1B2C1C2D1D211112222 5B");
}

TEST_CASE("writing the PC changes the EPC's length, within the chip's capacity") {
    Rig rig("{readers: [{a0: {record: variable}}], tags: [{epc: A1A2B1B2C1C2, chip: monza-4qt}]}");
    rig.exchange("A0 0A 8C 00 00 01 01 01 0800 01 BE", "E0 04 8C 00 00 90");
    rig.exchange("A0 06 80 00 01 01 02 D6", "E0 0A 80 00 01 01 02 0C00 A1A2 43");
    rig.exchange("A0 0A 8C 00 00 01 01 01 4800 01 7E", "E0 04 8C 00 05 8B");
    rig.exchange("A0 0A 8C 00 00 01 01 01 2000 01 A6", "E0 04 8C 00 00 90");
    rig.exchange("A0 03 82 00 DB", "E0 0C 82 00 01 A1A2B1B2C1C20000 68");
}

TEST_CASE("a0 replaces the end of an EPC, clears it, and finds a TID by it") {
    Rig rig("tags: [{epc: A1A2B1B2}]");
    rig.exchange("A0 06 9C 00 01 CAFE F5", "E0 04 9C 00 00 80");
    CHECK(to_hex(rig.tag().id()) == "A1A2CAFE");
    rig.exchange("A0 0A 9C 00 03 1111 2222 3333 EB", "E0 04 9C 00 05 7B");
    rig.exchange("A0 04 9C 00 00 C0", "E0 04 9C 00 05 7B");
    rig.exchange("A0 0F AA 00 A1A2CAFE0000000000000000 9C", "E4 04 AA 00 05 69");
    rig.exchange("A0 03 99 00 C4", "E4 04 99 00 00 7F");
    rig.exchange("A0 0F AA 00 000000000000000000000000 A7", "E0 0C AA 00 00 E200000000000001 87");
}

TEST_CASE("a0 locks each area by its number") {
    const auto [lock, unlock, area] = GENERATE(table<const char*, const char*, Area>({
        {"A0 08 A5 00 12345678 00 9F", "A0 08 A6 00 12345678 00 9E", Area::user},
        {"A0 08 A5 00 12345678 02 9D", "A0 08 A6 00 12345678 02 9C", Area::epc},
        {"A0 08 A5 00 12345678 03 9C", "A0 08 A6 00 12345678 03 9B", Area::access},
        {"A0 08 A5 00 12345678 04 9B", "A0 08 A6 00 12345678 04 9A", Area::kill},
    }));
    Rig rig("tags: [{epc: BEEF, access_password: '12345678'}]");
    rig.exchange(lock, "E4 04 A5 00 00 73");
    CHECK(rig.tag().gen2().lock(area) == Lock::locked);
    CHECK(std::ranges::count(rig.tag().gen2().locks(), Lock::locked) == 1);
    rig.exchange(unlock, "E4 04 A6 00 00 72");
    CHECK(rig.tag().gen2().lock(area) == Lock::open);
}

TEST_CASE("a0 cannot change a permanent lock, and locks all areas or none") {
    Rig rig("tags: [{epc: BEEF, locks: {epc: perma_open}}, {epc: F00D, chip: ucode-g2il}]");
    rig.exchange("A0 08 A5 00 00000000 01 B2", "E4 04 A5 00 00 73");
    rig.exchange("A0 08 A6 00 00000000 01 B1", "E4 04 A6 00 05 6D");
    rig.exchange("A0 08 A6 00 00000000 02 B0", "E4 04 A6 00 00 72");
    rig.exchange("A0 08 A5 00 00000000 06 AD", "E4 04 A5 00 05 6E");
    rig.exchange("A0 08 A5 00 00000001 00 B2", "E4 04 A5 00 05 6E");
    rig.exchange("A0 08 A5 00 00000000 05 AE", "E4 04 A5 00 05 6E");
    CHECK(rig.tag().gen2().lock(Area::user) == Lock::open);

    rig.act("remove_tag: tag1");
    rig.exchange("A0 08 A5 00 00000000 00 B3", "E4 04 A5 00 05 6E");
    rig.exchange("A0 08 A5 00 00000000 05 AE", "E4 04 A5 00 00 73");
    CHECK(rig.tag("tag2").gen2().locks() ==
          Locks{Lock::locked, Lock::locked, Lock::locked, Lock::perma_locked, Lock::open});
    // The lock does not bite while the password is zero.
    rig.exchange("A0 06 9C 00 01 CAFE F5", "E0 04 9C 00 00 80");
}

TEST_CASE("a0 kills a tag with its password, for good") {
    Rig rig("tags: [{epc: BEEF, kill_password: '87654321'}]");
    rig.exchange("A0 08 86 00 00 87654320 83", "E4 04 86 00 05 8D");
    CHECK(rig.why() == "the kill password is wrong");
    rig.exchange("A0 08 86 00 00 87654321 82", "E4 04 86 00 00 92");
    rig.act("[move: {tag: tag1, to: 2}, move: {tag: tag1, to: 1}, power_cycle: {}]");
    rig.exchange("A0 03 82 00 DB", "E4 04 82 00 05 91");
}

TEST_CASE("the a0 buffer gathers distinct tags until it is emptied") {
    Rig rig(R"({readers: [{a0: {record: variable, settings: {tag_mode: multi}}}],
                tags: [{epc: AAAA}, {epc: AAAA}, {name: b, epc: BBBB, at: []}]})");
    rig.exchange("A0 03 FF 00 5E", "E0 04 FF 00 01 1C 00 00 02 AAAA 01 A9 FF");
    rig.act("[remove_tag: tag1, remove_tag: tag2, move: {tag: b, to: 1}]");
    rig.exchange("A0 03 A6 00 B7",
                 "E4 04 A6 00 02 70 00 00 02 AAAA 01 A9 FF 00 00 02 BBBB 01 87 FF");
    rig.exchange("A0 03 FF 00 5E", "E0 04 FF 00 01 1C 00 00 02 BBBB 01 87 FF");
    rig.act("move: {tag: b, to: []}");
    rig.exchange("A0 03 FC 00 61", "E0 04 FC 00 00 20");
    rig.exchange("A0 03 FF 00 5E", "E0 04 FF 00 00 1D");

    rig.act("add_tag: {epc: '0000', count: 300}");
    CHECK(rig.send("A0 03 FF 00 5E").starts_with("E0 04 FF 00 FF 1E"));
}

TEST_CASE("the a0 buffer commands need multi-tag mode") {
    Rig rig(one_tag);
    rig.exchange("A0 03 FC 00 61", "E0 04 FC 00 00 20");
    rig.exchange("A0 03 FF 00 5E", "E4 04 FF 00 10 09");
    rig.exchange("A0 03 A6 00 B7", "E4 04 A6 00 10 62");
    CHECK_THAT(rig.why(), Says("multi-tag mode"));
}

TEST_CASE("a0 drives the buzzer, relay and baud rate, and tells its version and trigger") {
    Rig rig("readers: [{a0: {version: '0102'}}]");
    rig.exchange("A0 03 6A 00 F3", "E0 05 6A 00 01 02 AE");
    rig.exchange("A0 04 B0 00 02 AA", "E4 04 B0 00 00 68");
    CHECK(rig.count(EventKind::buzzer, "beep") == 1);

    const Board& board = rig.world.readers().front().board();
    rig.exchange("A0 04 B1 00 01 AA", "E4 04 B1 00 00 67");
    rig.exchange("A0 04 B1 00 02 A9", "E4 04 B1 00 01 66");
    CHECK(board.relays.closed() == 1);
    rig.exchange("A0 04 A9 00 02 B1", "E4 04 A9 00 00 6F");
    rig.exchange("A0 04 A9 00 05 AE", "E4 04 A9 00 01 6E");
    rig.exchange("A0 03 65 00 F8", "E4 04 65 00 00 B3");
    CHECK(board.baud == 38400);
    CHECK(board.relays.closed() == 0);

    rig.exchange("A0 03 B2 00 AB", "E4 04 B2 00 00 66");
    rig.act("trigger: {level: high}");
    rig.exchange("A0 03 B2 00 AB", "E4 04 B2 00 01 65");
}

TEST_CASE("the a0 EEPROM starts with its defaults, and refuses what lies outside it") {
    Rig rig("");
    rig.exchange("A0 06 63 00 0C 00 70 7B",
                 "E0 12 63 00 0C 00 70 01 0A 03 01 0A 10 01 01 FF FF 01 02 03");
    rig.exchange("A0 06 63 00 0B 00 80 6C", "E0 11 63 00 0B 0080 0101FFFF0A00FF00FF0101 17");
    rig.exchange("A0 06 63 00 09 00 90 5E", "E0 0F 63 00 09 00 90 00 FF 01 04 10 40 00 01 02 BE");
    rig.exchange("A0 06 63 00 09 00 C6 28", "E0 0F 63 00 09 00 C6 01 00 00 FF 00 00 FF 00 00 E0");
    rig.exchange("A0 08 62 00 02 00 FE 11 22 C3", "E4 04 62 00 00 B6");
    rig.exchange("A0 08 62 00 02 00 FF 33 44 7E", "E4 04 62 00 01 B5");
    rig.exchange("A0 05 61 00 00 FF FB", "E0 06 61 00 00 FF 22 98");

    rig.exchange("A0 06 60 00 01 00 11 E8", "E4 04 60 00 01 B7");
    rig.exchange("A0 05 61 00 01 00 F9", "E4 04 61 00 01 B6");
    rig.exchange("A0 06 62 00 00 00 10 E8", "E4 04 62 00 01 B5");
    rig.exchange("A0 06 63 00 00 00 10 E7", "E4 04 63 00 01 B4");
    rig.exchange("A0 06 63 00 02 00 FF F6", "E4 04 63 00 01 B4");
    rig.exchange("A0 06 63 00 FA 00 00 FD", "E4 04 63 00 01 B4");
    CHECK(hex(rig.send("A0 06 63 00 F9 00 00 FE")).size() == 257);
}

TEST_CASE("an a0 setting acts after a restart, and as its default if it is out of range") {
    Rig rig("tags: [{epc: BEEF, min_power: 150}]");
    rig.exchange("A0 08 62 00 02 00 64 09 95 F2", "E4 04 62 00 00 B6");
    rig.exchange("A0 06 80 09 01 02 01 CD", "");
    CHECK(rig.why() == "no reply, as the frame is for device 9 and the reader is device 0");
    rig.exchange("A0 03 65 00 F8", "E4 04 65 00 00 B3");
    rig.exchange("A0 06 80 09 01 02 01 CD", "E4 04 80 09 05 8A");
    CHECK(rig.why() == "tag \"tag1\" needs power 150, but the reader's is 149");

    rig.exchange("A0 06 60 00 00 65 97 FE", "E4 04 60 09 00 AF");
    rig.exchange("40 02 0E B0", "F0 02 0E 00");
    rig.exchange("A0 06 80 09 01 02 01 CD", "E0 08 80 09 01 02 01 BEEF DE");
    rig.exchange("A0 03 80 08 00", "");
}

TEST_CASE("a0 AC and AD act on the tag that they name") {
    Rig rig(R"(tags: [{epc: 300833B2DDD9014000000002},
                      {epc: 300833B2DDD9014000000001, user: BEEF, locks: {epc: perma_locked}}])");
    rig.exchange("A0 14 AD 00 03 01 01 300833B2DDD9014000000001 F00D 88", "E4 04 AD 00 00 6B");
    rig.exchange("A0 12 AC 00 03 00 02 300833B2DDD9014000000001 88", "E0 08 AC 00 00 BEEF F00D C2");
    CHECK(to_hex(rig.tag("tag1").user_data().first(4)) == "00000000");

    rig.exchange("A0 12 AC 00 03 00 02 300833B2DDD9014000000003 86", "E4 04 AC 00 05 67");
    rig.exchange("A0 12 AC 00 03 20 01 300833B2DDD9014000000001 69", "E4 04 AC 00 05 67");
    rig.exchange("A0 14 AD 00 01 02 01 300833B2DDD9014000000001 F00D 89", "E4 04 AD 00 05 66");
    CHECK_THAT(rig.why(), Says("permanently locked"));
    rig.exchange("A0 14 AD 00 01 01 01 300833B2DDD9014000000002 3000 56", "E4 04 AD 00 05 66");
    CHECK_THAT(rig.why(), Says("only words 2 to 7"));
}

TEST_CASE("a0 AA tells default tags apart") {
    Rig rig(R"(tags: [{epc: 300833B2DDD9014000000001},
                      {epc: 300833B2DDD9014000000002, chip: monza-r6}])");
    rig.exchange("A0 0F AA 00 300833B2DDD9014000000001 92", "E0 0C AA 00 00 E200000000000001 87");
    rig.exchange("A0 0F AA 00 300833B2DDD9014000000002 91", "E0 0C AA 00 00 E280116020000002 75");
}

TEST_CASE("a0 EEPROM 85 follows the baud rate, and sets it at a restart") {
    constexpr std::string_view read_code = "A0 05 61 00 00 85 75";
    Rig rig("readers: [{baud: 19200, a0: {eeprom: {0x85: 3}}}]");
    const Board& board = rig.world.readers().front().board();
    rig.exchange(read_code, "E0 06 61 00 00 85 01 33");

    rig.exchange("A0 06 60 00 00 85 04 71", "E4 04 60 00 00 B8");
    CHECK(board.baud == 19200);
    CHECK(rig.world.describe().readers.front().baud == 115200);
    rig.act("power_cycle: {}");
    CHECK(board.baud == 115200);

    rig.exchange("A0 06 60 00 00 85 09 6C", "E4 04 60 00 00 B8");
    rig.act("power_cycle: {}");
    CHECK(board.baud == 115200);
    rig.exchange(read_code, "E0 06 61 00 00 85 09 2B");

    rig.exchange("40 03 01 00 BC", "F0 02 01 0D");
    rig.exchange(read_code, "E0 06 61 00 00 85 FF 35");
    CHECK(Rig("readers: [{a0: {eeprom: {0x85: 3}}}]").world.readers()[0].board().baud == 57600);
}

}  // namespace
}  // namespace uhfsim::test
