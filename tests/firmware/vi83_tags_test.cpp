#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

TEST_CASE("vi83 lists the first hundred Gen2 tags, eight to a reply") {
    Vi83Rig rig(GENERATE(false, true), "tags: [{epc: '0000', count: 120}]");
    rig.ok("ED 00 08", "00");
    rig.ok("EE 01 0000 00", "64 010000 010001 010002 010003 010004 010005 010006 010007");
    rig.ok("ED 08 02", "02 010008 010009");
    rig.ok("ED 63 08", "01 010063");
    rig.ok("ED 64 08", "00");
    rig.fails("ED 00 00", "07");
    rig.fails("ED 00 09", "07");
    rig.fails("EE 04 0000 00", "07");

    // Only a listing that gets as far as looking replaces the list.
    rig.act("antennas: {connected: []}");
    rig.fails("EE 01 0000 00", "01");
    rig.ok("ED 00 01", "01 010000");
    rig.act("antennas: {connected: 1}");
    rig.fails("EE 01 0000 08 FF", "02");
    CHECK(rig.why() == "no gen2 tag was seen that holds the mask");
    rig.ok("ED 00 01", "00");
}

TEST_CASE("a vi83 listing gives fewer entries where the frame would overflow") {
    const std::string epc = repeat("11", 61);
    Vi83Rig rig(GENERATE(false, true), "tags: [{epc: " + epc + " 00, count: 5}]");
    const std::string reply = rig.send(rig.frame("40", "EE 01 0000 00"));
    // Four entries of 63 bytes and the total fill a plain frame; an address leaves room for three.
    const std::size_t entries =
        rig.world.readers().front().firmwares().front()->framing().has_address() ? 3 : 4;
    std::string data = "EE 05";
    for (std::size_t index = 0; index < entries; ++index) {
        data += concat(" 1F ", epc, " 0", index);
    }
    CHECK(reply == rig.frame("F0", data));
}

TEST_CASE("a vi83 mask counts bits from the EPC, or from the start of another bank") {
    Vi83Rig rig(GENERATE(false, true), R"(tags: [
        {epc: A5C3, user: 0F, tid: E200}, {epc: A5C3 1234, kill_password: "80000000"},
        {epc: "", epc_words: 0, user_words: 0}, {type: 6d, id: A5C3000000000000}])");
    rig.ok("EE 01 0000 10 A5C3", "02 01A5C3 02A5C31234");
    rig.ok("EE 01 0000 14 A5C31F", "01 02A5C31234");
    rig.ok("EE 01 0000 20 A5C30000", "01 01A5C3");
    rig.ok("EE 01 0004 08 5C", "02 01A5C3 02A5C31234");
    rig.ok("EE 00 0000 01 80", "01 02A5C31234");
    rig.ok("EE 03 0004 04 F0", "01 01A5C3");
    rig.ok("EE 02 0010 08 00", "02 02A5C31234 00");
    rig.ok("EE 03 FFFF 00", "03 01A5C3 02A5C31234 00");
    rig.fails("EE 03 01FC 08 00", "02");
}

TEST_CASE("vi83 reads from the CRC but writes from the EPC") {
    Vi83Rig rig(GENERATE(false, true),
                "tags: [{epc: '3334', user_words: 200}, {epc: '3334 0000'}]");
    rig.ok("EC 01 3334 01 00 03 00000000", "D8ED 0800 3334");
    rig.ok("EB 01 3334 01 00 01 3132 00000000");
    rig.fails("EC 01 3334 01 00 01 00000000", "02");
    CHECK(rig.why() == "no gen2 tag has the ID 3334");
    rig.ok("EC 01 3132 01 00 03 00000000", "DE49 0800 3132");
    rig.ok("EC 01 3132 03 00 7E 00000000", repeat("0000", 126));
    for (const char* request : {"EC 01 3132 04 00 01 00000000", "EC 01 3132 03 00 00 00000000",
                                "EC 01 3132 03 00 7F 00000000", "EB 01 3132 03 00 00 00000000",
                                "EB 01 3132 04 00 01 0000 00000000"}) {
        rig.fails(request, "07");
    }
    rig.fails("EC 20 " + repeat("00", 64) + " 01 00 01 00000000", "02");
}

TEST_CASE("vi83 gives each refusal of a Gen2 tag its code, or 02 if it is terse") {
    const auto [request, error, why] = GENERATE(table<const char*, const char*, const char*>({
        {"EC 01 1111 03 20 01 AABBCCDD", "08", "User bank does not hold"},
        {"EC 01 1111 00 00 04 00000000", "05", "kill password is permanently locked"},
        {"EC 01 1111 00 02 02 00000000", "09",
         "access password is locked and the password is wrong"},
        {"EB 01 1111 02 06 01 0000 AABBCCDD", "08", "TID bank"},
        {"EB 01 1111 02 00 01 0000 AABBCCDD", "05", "TID bank is permanently locked"},
        {"EB 01 1111 03 00 01 0000 00000001", "09",
         "User bank is locked and the password is wrong"},
        {"EA 01 1111 00 04 00000000", "05", "is permanent and cannot change"},
        {"EA 01 1111 00 07 00000000", "09", "the access password is wrong"},
        {"EA 01 3333 04 00 00000000", "08", "User bank"},
        {"E7 09 0000 0000 0000 0000 0000 0000 0000 0000 0000 00000000", "08", "EPC bank"},
        {"E7 01 0000 00000000", "09", "EPC bank is locked"},
        {"E8 01 3333 00000000", "0A", "its kill password is zero"},
        {"E8 01 1111 00000002", "09", "the kill password is wrong"},
        {"E5 01 1111 01 00000001", "09", "the access password is wrong"},
        {"E3 00000001 01 1111", "09", "the access password is wrong"},
        {"E2 00000001", "09", "the access password is wrong"},
        {"E5 01 3333 01 00000000", "02", "not zero"},
        {"E3 00000000 01 3333", "02", "not zero"},
        {"E5 01 4444 01 AABBCCDD", "02", "a higgs-3 chip has no EAS"},
        {"E3 AABBCCDD 01 4444", "02", "a higgs-3 chip has no EAS"},
        {"EC 01 2222 03 FF 01 AABBCCDD", "0E", "read-protected"},
        {"EB 01 2222 03 00 01 0000 AABBCCDD", "0E", "read-protected"},
        {"EA 01 2222 02 02 AABBCCDD", "0E", "read-protected"},
        {"E8 01 2222 00000000", "0E", "read-protected"},
        {"E5 01 2222 01 AABBCCDD", "0E", "read-protected"},
        {"E3 AABBCCDD 01 2222", "0E", "read-protected"},
    }));
    const bool terse = GENERATE(false, true);
    Vi83Rig rig(GENERATE(false, true), R"(tags: [
        {epc: "1111", epc_words: 8, access_password: AABBCCDD, kill_password: "00000001",
         locks: {kill: perma_locked, access: locked, epc: locked, user: locked}},
        {epc: "2222", access_password: AABBCCDD, read_protected: true},
        {epc: "3333", chip: ucode-g2il},
        {epc: "4444", chip: higgs-3, access_password: AABBCCDD}])",
                terse ? "terse_errors: true" : "");
    const Tag before = rig.tag();
    rig.fails(request, terse ? "02" : error);
    CHECK_THAT(rig.why(), Says(why));
    CHECK(rig.tag() == before);
}

TEST_CASE("vi83 sets each area's lock by the codes of its group") {
    Vi83Rig rig(GENERATE(false, true), "tags: [{epc: BEEF}]");
    for (const char* wrong : {"00 02", "01 03", "02 04", "04 06", "05 00", "00 08"}) {
        rig.fails(concat("EA 01 BEEF ", wrong, " 00000000"), "07");
    }
    for (const char* lock : {"00 06", "01 05", "02 03", "03 03", "04 02"}) {
        rig.ok(concat("EA 01 BEEF ", lock, " 00000000"));
    }
    CHECK(rig.tag().gen2().locks() == Locks{Lock::locked, Lock::perma_open, Lock::perma_locked,
                                            Lock::perma_locked, Lock::locked});
    rig.fails("E7 01 F00D 00000000", "05");
}

TEST_CASE("vi83 gives the first tag a new EPC of a length that its chip takes") {
    Vi83Rig rig(GENERATE(false, true), "tags: [{epc: AAAA BBBB, chip: monza-r6}]");
    rig.fails("E7 03 1111 2222 3333 00000000", "08");
    rig.fails("E7 00 00000000", "07");
    rig.fails("E7 20 " + repeat("00", 68), "07");
    rig.ok("E7 04 1111 2222 3333 4444 00000000");
    rig.ok("EC 04 1111222233334444 01 01 01 00000000", "2000");
    rig.fails("EC 04 1111222233334444 00 00 01 00000000", "05");
    rig.act("[remove_tag: tag1, add_tag: {epc: BEEF, read_protected: true}]");
    rig.fails("E7 01 1111 00000000", "0E");
    rig.fails("E2 00000000", "02");
}

TEST_CASE("each chip has its TID and capacities") {
    const auto [chip, tid, epc_words, user_words] =
        GENERATE(table<const char*, const char*, std::size_t, std::size_t>({
            {"generic", "E20000000000000100000001", 31, 32},
            {"monza-4qt", "E28011052000000100000001", 8, 32},
            {"monza-r6", "E28011602000000100000001", 6, 0},
            {"higgs-3", "E20034120000000100000001", 6, 32},
            {"ucode-g2xm", "E200600300000001", 15, 32},
            {"ucode-g2il", "E200680600000001", 8, 0},
        }));
    const Rig rig(concat("tags: [{epc: AAAABBBB, chip: ", chip, "}]"));
    const Gen2Tag& tag = rig.tag().gen2();
    CHECK(to_hex(tag.bank(Bank::tid)) == tid);
    CHECK(tag.bank(Bank::epc).size() == 4 + (2 * epc_words));
    CHECK(tag.bank(Bank::user).size() == 2 * user_words);
}

TEST_CASE("vi83 EAS, read protection and kill") {
    Vi83Rig rig(GENERATE(false, true), R"(tags: [{epc: "0001"},
        {epc: BEEF, access_password: AABBCCDD, kill_password: "01020304"}])");
    rig.fails("E4", "02");
    rig.fails("E5 01 BEEF 02 AABBCCDD", "07");
    rig.ok("E5 01 BEEF 01 AABBCCDD");
    rig.ok("E4");
    rig.fails("E3 AABBCCDD 07 " + repeat("00", 14), "07");
    rig.ok("E3 AABBCCDD 01 BEEF");
    rig.fails("E4", "02");
    rig.ok("EE 01 0000 10 BEEF", "01 01 0000");
    rig.ok("E2 AABBCCDD");
    rig.fails("E2 AABBCCDD", "02");
    rig.ok("E5 01 BEEF 00 AABBCCDD");
    rig.fails("E4", "02");
    rig.ok("E8 01 BEEF 01020304");
    rig.fails("E8 01 BEEF 01020304", "02");
    CHECK(rig.why() == "tag \"tag2\" has been killed");
}

TEST_CASE("vi83 says why it does not see the tag that a command names") {
    const auto [tag, why] = GENERATE(table<const char*, const char*>({
        {"at: []", "does not stand at this reader"},
        {"at: 3", "stands at antenna 3, which is not selected"},
        {"at: 2", "stands at antenna 2, which is not connected"},
        {"min_power: 151", "needs power 151, but the reader's is 150"},
        {"read_rate: 0", "its read_rate is below 1"},
    }));
    Vi83Rig rig(false, concat("tags: [{epc: BEEF, ", tag, "}]"), "settings: {antennas: [1, 2]}");
    rig.act("antennas: {connected: [1, 3]}");
    rig.fails("EC 01 BEEF 01 00 01 00000000", "02");
    CHECK_THAT(rig.why(), Says(why));
}

TEST_CASE("vi83 antenna mask 0 acts as antenna 1, and power acts at once") {
    Vi83Rig rig(GENERATE(false, true), "tags: [{epc: BEEF, min_power: 100}, {epc: F00D, at: 2}]");
    rig.ok("0A 00");
    rig.ok("EE 01 0000 00", "01 01BEEF");
    rig.ok("0A 03");
    rig.ok("04 63");
    rig.ok("EE 01 0000 00", "01 01F00D");
}

TEST_CASE("vi83 lists and selects 6B tags") {
    Vi83Rig rig(GENERATE(false, true), R"(tags: [
        {type: 6b, id: E000000000000001, data: {8: 01FF, 223: "07"}},
        {type: 6b, id: E000000000000002, data: {8: "0200"}}, {type: 6d, id: D000000000000001}])");
    rig.ok("CE", "01 D000000000000001");
    rig.ok("FE", "02 E000000000000001 E000000000000002");
    rig.ok("FD 01 08", "E000000000000002");
    rig.ok("FD 02 08", "");
    rig.ok("CD 00 08", "D000000000000001");
    rig.ok("FB 00 08 80 01AA000000000000", "01 E000000000000001");
    rig.ok("FB 01 08 80 01AA000000000000", "01 E000000000000002");
    rig.ok("FB 02 08 C0 01FF000000000000", "01 E000000000000002");
    rig.ok("FB 03 08 C0 0200000000000000", "01 E000000000000001");
    rig.ok("FB 00 DF FF 0700000000000000", "01 E000000000000001");
    rig.fails("FB 01 00 00 0000000000000000", "02");
    for (const char* request : {"FB 04 00 00 0000000000000000", "FB 00 E0 00 0000000000000000",
                                "FD 00 00", "FD 00 09", "CD 00 00", "CD 00 09"}) {
        rig.fails(request, "07");
    }
    rig.ok("0E");
    rig.ok("CD 00 08", "");
}

TEST_CASE("vi83 writes and protects 6B bytes") {
    Vi83Rig rig(GENERATE(false, true), "tags: [{type: 6b, id: E000000000000001}]");
    const auto to_tag = [](const char* opcode, const char* rest) {
        return concat(opcode, " E000000000000001 ", rest);
    };
    rig.ok(to_tag("F5", "08 04 01020304"));
    rig.ok(to_tag("F4", "0A"));
    rig.ok(to_tag("F4", "0A"));
    rig.ok(to_tag("F3", "0A"), "01");
    rig.ok(to_tag("F3", "07"), "01");
    rig.ok(to_tag("F3", "0B"), "00");
    rig.fails(to_tag("F5", "08 03 AAAAAA"), "05");
    rig.fails(to_tag("F2", "09 03 BBBBBB"), "05");
    rig.ok(to_tag("F2", "0B 01 CC"));
    rig.ok(to_tag("F6", "06 06"), "0001 01BB03CC");

    rig.fails(to_tag("F2", "DE 03 DDDDDD"), "08");
    rig.fails(to_tag("F6", "DF 02"), "08");
    rig.ok(to_tag("F6", "DE 02"), "0000");
    for (const auto& [opcode, rest] :
         std::vector<std::pair<const char*, const char*>>{{"F6", "E0 01"},
                                                          {"F6", "00 00"},
                                                          {"F6", "00 21"},
                                                          {"F5", "04 01 00"},
                                                          {"F5", "09 01 00"},
                                                          {"F5", "08 05 0000000000"},
                                                          {"F2", "07 01 00"},
                                                          {"F2", "08 00"},
                                                          {"F4", "07"},
                                                          {"F4", "E0"},
                                                          {"F3", "E0"}}) {
        rig.fails(to_tag(opcode, rest), "07");
    }
}

TEST_CASE("vi83 writes and protects 6D pages") {
    Vi83Rig rig(GENERATE(false, true),
                "tags: [{type: 6b, id: D000000000000001}, {type: 6d, id: D000000000000001}]");
    const auto to_tag = [](const char* opcode, const char* rest) {
        return concat(opcode, " D000000000000001 ", rest);
    };
    rig.ok(to_tag("CB", "07 1122334455667788"));
    rig.fails(to_tag("CA", "07 02"), "08");
    rig.ok(to_tag("C9", "0F 01"), "00 01");
    rig.ok(to_tag("CA", "06 02"));
    rig.ok(to_tag("C9", "0F 01"), "00 C1");
    rig.fails(to_tag("CB", "07 0000000000000000"), "05");
    rig.ok(to_tag("CC", "00 08"), "D000000000000001 " + repeat("00", 48) + " 1122334455667788");
    rig.fails(to_tag("CC", "01 08"), "08");
    for (const auto& [opcode, rest] :
         std::vector<std::pair<const char*, const char*>>{{"CC", "08 01"},
                                                          {"CC", "00 00"},
                                                          {"CC", "00 09"},
                                                          {"CB", "00 0000000000000000"},
                                                          {"CB", "08 0000000000000000"},
                                                          {"CA", "00 01"},
                                                          {"CA", "01 00"},
                                                          {"CA", "01 08"},
                                                          {"C9", "0E 01"},
                                                          {"C9", "0F 02"}}) {
        rig.fails(to_tag(opcode, rest), "07");
    }
}

}  // namespace
}  // namespace uhfsim::test
