#include "tests/support/crc_rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view guarded_tag =
    "tags: [{epc: AAAA, user: CAFEF00D, access_password: '11223344', kill_password: '55667788'}]";

TEST_CASE("uhf18 refuses a wrong password even on open memory, and changes nothing") {
    CrcRig rig("uhf18", guarded_tag);
    const Tag before = rig.tag();
    for (const char* request :
         {"03 01 00 03 00 1234 99999999", "10 01 00 03 00 1234 99999999", "07 00 03 00 01 99999999",
          "04 01 99999999 1234", "06 00 04 02 99999999", "08 00 99999999", "0C 00 99999999 01"}) {
        rig.answers(request, "05");
    }
    rig.answers("05 00 99999999", "09");
    CHECK(rig.tag() == before);
    rig.answers("05 00 55667788", "00");
    rig.answers("01", "FB");
}

TEST_CASE("uhf18 erases words, but never the CRC") {
    CrcRig rig("uhf18", guarded_tag);
    rig.answers("10 01 00 03 02 BEEF 00000000", "00");
    rig.answers("07 00 03 01 01 00000000", "00");
    rig.answers("02 00 03 00 03 00000000", "00 CAFE 0000 BEEF");
    rig.answers("07 00 03 00 FF 00000000", "FC 03");
    rig.answers("07 00 01 00 01 00000000", "FF");
    rig.answers("07 00 01 02 01 00000000", "00");
    rig.answers("0F", "01 01 02 0000");
}

TEST_CASE("a read-protected tag shows uhf18 zeros, and takes only its release") {
    CrcRig rig("uhf18", guarded_tag);
    rig.answers("0B", "00 00");
    rig.answers("0A 11223344", "0E");
    rig.answers("08 01 AAAA 11223344", "00");
    rig.answers("0B", "00 01");
    rig.answers("01", "01 01 02 0000");
    rig.answers("01 00 02", "FB");
    CHECK_THAT(rig.why(), Says("gives those words of its TID"));
    rig.answers("02 00 03 00 01 99999999", "FA");
    rig.answers("08 00 11223344", "0D");
    rig.answers("09 11223344", "0D");
    rig.answers("0A 00000000", "05");
    rig.answers("0A 11223344", "00");
    rig.answers("0F", "01 01 02 AAAA");
}

TEST_CASE("uhf18 tells a chip without EAS from a tag without a password") {
    CrcRig rig("uhf18", "tags: [{epc: AAAA, chip: higgs-3}, {epc: BBBB}]");
    rig.answers("0C 01 AAAA 00000000 01", "19");
    rig.answers("09 00000000", "0B");
    rig.answers("0C 01 BBBB 00000000 01", "0C");
    rig.answers("08 01 BBBB 00000000", "0C");
}

TEST_CASE("only bit 0 of uhf18's flag sets EAS") {
    CrcRig rig("uhf18", guarded_tag);
    rig.answers("0D", "FB");
    rig.answers("0C 00 11223344 FF", "00");
    rig.answers("0D", "00");
    rig.answers("0C 00 11223344 FE", "00");
    rig.answers("0D", "FB");
}

TEST_CASE("in an empty field, each uhf18 tag command finds no tag") {
    CrcRig rig("uhf18", "tags: []");
    for (const char* request : {"01", "09 00000000", "0A 00000000", "0B", "50",
                                "52 08 E004000000000001 01", "55 08 E004000000000001"}) {
        rig.answers(request, "FB");
    }
}

TEST_CASE("19 EPCs of 12 bytes fill a uhf18 frame") {
    CrcRig rig("uhf18", "tags: [{epc: '300000000000000000000000', count: 20}]");
    const std::string reply = rig.send("04 00 01 DB 4B");
    CHECK(reply.starts_with("FD 00 01 03 13 0C 30"));
    CHECK(reply.ends_with(CrcRig::frames("01 01 01 0C 300000000000000000000013")));
}

TEST_CASE("uhf18 reads, writes and protects the bytes of a 6B tag") {
    CrcRig rig("uhf18", "tags: [{type: 6b, id: E004000000000001}]");
    const auto at = [](std::string_view start, std::string_view rest = "") {
        return concat(start, " E004000000000001 ", rest);
    };
    rig.answers("50", "00 E004000000000001");
    rig.answers(at("53 08", "010203"), "00");
    rig.answers(at("54 09"), "00 00");
    rig.answers(at("55 09"), "00");
    rig.answers(at("54 09"), "00 01");
    rig.answers(at("55 09"), "12");
    rig.answers(at("53 08", "AAAAAA"), "10");
    rig.answers(at("52 08", "03"), "00 010203");

    rig.answers(at("53 08"), "FF");
    rig.answers(at("53 10", repeat("00", 33)), "FF");
    rig.answers(at("53 07", "00"), "FF");
    rig.answers(at("52 DF", "01"), "00 00");
    rig.answers(at("52 DF", "02"), "FF");
    CHECK_THAT(rig.why(), Says("pass byte 223"));
}

TEST_CASE("a uhf18 list of 6B tags has statuses of its own") {
    CrcRig rig("uhf18", "tags: [{type: 6b, id: E004000000000000, count: 600}]",
               "tags_per_frame: 1");
    rig.gives("51 03 00 FF E004000000000002",
              "51 17 01 E004000000000000 | 51 15 01 E004000000000001");
    CHECK(rig.send(CrcRig::frames("51 00 00 00 0000000000000000"))
              .ends_with(CrcRig::frames("51 18 01 E00400000000020F")));
}

}  // namespace
}  // namespace uhfsim::test
