#include "protocol/hex.hpp"
#include "protocol/stream_scanner.hpp"
#include "protocol/vf747/dialect.hpp"
#include "protocol/vi83/dialect.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

std::string explain(std::string_view stream, const StreamHints& hints = {}) {
    const Bytes bytes = hex(stream);
    std::string text;
    for (const Explanation& part : explain_stream(bytes, hints)) {
        text += concat(text.empty() ? "" : " / ", part.summary(), part.problem.empty() ? "" : " ! ",
                       part.problem);
    }
    return text;
}

TEST_CASE("hex is read as people paste it") {
    const char* text = GENERATE("A0 03", "0xA0, 0x03", "A0H 03h", "a003", "0XA003", "A0:03",
                                "a0-03", "{0xa0,0x3}", "\\xa0\\x03", "[A0]\r\n[03]");
    const ParsedHex parsed = parse_hex(text, HexStyle::pasted);
    CHECK(!parsed.problem);
    CHECK(parsed.bytes == Bytes{0xA0, 0x03});
}

TEST_CASE("hex that could be misread is refused, with its place") {
    const auto problem = [](std::string_view text, HexStyle style) {
        const HexProblem found = parse_hex(text, style).problem.value_or(HexProblem());
        return concat(found.offset, ": ", found.cause);
    };
    CHECK_THAT(problem("A0 1 2", HexStyle::pasted), Says("3: \"1\" has an odd number"));
    CHECK_THAT(problem("0x123", HexStyle::pasted), Says("odd number"));
    CHECK_THAT(problem("0x3", HexStyle::plain), Says("odd number"));
    CHECK(problem("A0 0G", HexStyle::pasted) == "3: \"0G\" is not hex");
    CHECK(problem("0x", HexStyle::plain) == "0: \"0x\" is not hex");
    CHECK(problem("A0H", HexStyle::plain) == "0: \"A0H\" is not hex");
}

TEST_CASE("requests and replies are explained field by field") {
    const auto [bytes, text] = GENERATE(table<const char*, const char*>({
        {"A0 06 80 00 01 02 06 D1", "a0 request read: device=0, bank=EPC, address=2, words=6"},
        {"A0 06 80 00 09 02 06 C9", "a0 request read: device=0, bank=9, address=2, words=6"},
        {"E0 08 80 00 03 00 01 CAFE CC",
         "a0 reply read: device=0, bank=User, address=0, words=1, data=CAFE"},
        {"E4 04 82 00 05 91", "a0 reply identify: device=0, status=05 (tag command failed)"},
        {"E0 04 81 00 00 9B", "a0 reply write: device=0, status=00 (ok)"},
        {"E4 04 B1 00 01 66", "a0 reply relay: device=0, status=01 (bad value)"},
        {"E4 04 FF 00 02 17", "a0 reply read_buffer: device=0, status=02 (bad checksum)"},
        {"E4 04 11 00 10 F7",
         "a0 reply unknown: device=0, status=10 (unknown command or wrong length)"},
        {"E4 04 6A 00 77 37", "a0 reply version: device=0, status=77 (undocumented)"},
        {"E0 04 FF 00 02 1B", "a0 reply read_buffer: device=0, count=2"},
        {"E0 04 82 00 01 99", "a0 reply identify: device=0, antenna=1"},
        {"E4 04 A6 00 02 70", "a0 reply take_buffer: device=0, status or count=2"},
        {"F0 0B EE 02 01AAAA 02BBBBCCCC B0",
         "vi83 reply list: total=2, words=1, epc=AAAA, words=2, epc=BBBBCCCC"},
        {"F0 0A FD E000000000000001 28", "vi83 reply list_more_6b: id=E000000000000001"},
        {"F4 04 EE 07 02 11", "vi83 reply list: reader=7, error=02 (no tag)"},
        {"F4 03 EE 55 C6", "vi83 reply list: error=55 (undocumented)"},
        {"40 03 02 07 B4", "vi83 request version: reader=7"},
        {"40 02 7F 3F", "vi83 request unknown ! the command is unknown"},
        {"F0 03 7F 01 8D", "vi83 reply unknown: data=01 ! the command is unknown"},
        {"A0 04 82 00 01 D9",
         "a0 request identify: device=0, data=01 ! the length does not fit the command"},
    }));
    CHECK(explain(bytes) == text);
}

TEST_CASE("every vi83 error that a reader can send has a name") {
    std::string named;
    for (unsigned code = 0; code <= 0xFF; ++code) {
        named += vi83::error_name(low_byte(code)).empty() ? "" : concat(HexByte{low_byte(code)});
    }
    CHECK(named == "0102030405060708090A0B0C0D0E1E1F20");
}

TEST_CASE("records of every layout are explained") {
    CHECK(explain("00 00 E3006019D26D1CE9AABBCCDD 01 51 FF") ==
          "a0 fixed record: device=0, id=E3006019D26D1CE9AABBCCDD, antenna=1");
    CHECK(explain("00 00 02 BEEF 01 50 FF") ==
          "a0 variable record: device=0, length=2, id=BEEF, antenna=1");
    CHECK_THAT(explain("00 00 12 1F 15 15 8D48294ED900D90000000005 01 A1 FF"),
               Says("rssi=31, temperature=-21.5"));
    CHECK_THAT(explain("00 00 12 1F 15 05 8D48294ED900D90000000005 01 8A FF"),
               Says("temperature=21.5, id=8D48294ED900D90000000005, antenna=1 ! the checksum is "
                    "8A, but should be B1"));
    CHECK(explain("02 3031 3641393046313033 03 E0") == "vi83 record: antenna=01, card=6A90F103");
}

TEST_CASE("what only resembles a record is noise") {
    const char* bytes =
        GENERATE("00 00", "00 00 03 BEEF01 01 4E FF", "00 00 02 BEEF 01 50 00",
                 "02 3031 36413930463130 5A 03 B9", "02 3031 3641393046313033 04 DF");
    CHECK(explain(bytes).starts_with("noise: "));
}

TEST_CASE("explaining goes on after noise, and gives the right checksum") {
    CHECK(explain("55 A0 40 02 02 BB 13") ==
          "noise: bytes=55A0 ! no frame or record starts here / "
          "vi83 request version ! the checksum is BB, but should be BC / "
          "noise: bytes=13 ! no frame or record starts here");
    CHECK(explain("A0 09 81") ==
          "incomplete frame: bytes=A00981 ! its length byte promises 11 bytes in all, but 3 came");
    CHECK_THAT(explain("A0 03 11 00 00"), Says("its checksum should be 4C"));
    CHECK_THAT(explain("A0 03 11 00 00 55"), Says("no frame or record starts here"));
    CHECK_THAT(explain("A0 01 11"), Says("no frame or record starts here"));
    CHECK_THAT(explain("A0 04 82 00 00 00"), Says("fits no command"));
    CHECK_THAT(explain("A0"), Says("no frame or record starts here"));
}

TEST_CASE("a cut frame does not swallow the good one after it") {
    CHECK(
        explain("A0 06 80 00 40 02 02 BC") ==
        "incomplete frame: bytes=A0068000 ! its length byte promises 8 bytes in all, but 4 came / "
        "vi83 request version");
}

TEST_CASE("a reply that fits either vi83 framing follows its request, or what the user says") {
    constexpr std::string_view reply = "F0 05 EC 07 CAFE 50";
    CHECK(explain(reply) == "vi83 reply read: data=07CAFE");
    CHECK(explain(reply, {.has_address = true}) == "vi83 reply read: reader=7, data=CAFE");
    CHECK_THAT(explain(concat("40 03 02 07 B4 ", reply)), Says("reader=7, data=CAFE"));
}

TEST_CASE("the trace knows which A6 a reply answers") {
    Rig rig("readers: [{a0: {settings: {tag_mode: multi}}}]");
    rig.send("A0 03 A6 00 B7 A0 08 A6 00 00000000 00 B2");
    CHECK(rig.trace(EventKind::reply) ==
          std::vector<std::string>{
              "0.000000 reader < E4 04 A6 00 00 72  a0 reply take_buffer: device=0, count=0",
              "0.000000 reader < E4 04 A6 00 05 6D  a0 reply unlock: device=0, status=5 -- no tag "
              "is in the reader's field"});
}

TEST_CASE("a frame is vi83's unless only vf747 fits, its request was that, or a hint says so") {
    CHECK(explain("40 02 02 BC") == "vi83 request version");
    CHECK(explain("40 02 02 BC", {.dialect = &vf747::dialect}) == "vf747 request version");
    CHECK_THAT(explain("40 02 87 37 F4 03 87 20 62"),
               Says("vf747 reply get_region: error=20 (wrong length)"));
    CHECK_THAT(explain("40 02 FE C0 F0 0C FE 01 04 E0044BDF23010000 CF"),
               Says("vf747 reply list_6b: total=1, words=4, id=E004"));
    CHECK(explain("F0 16 57 01 180501080000 180501080001 0028 01 04 01 BEEF 7A") ==
          "vf747 reply read_table: count=1, first=180501080000, last=180501080001, reads=40, "
          "antennas=01, type=04, words=1, id=BEEF");
    CHECK(explain("F0 04 57 00 00 B5") == "vf747 reply read_table: count=0");
    CHECK_THAT(explain("F0 05 57 01 1805 96"), Says("does not fit"));
    CHECK(explain("02 30 32 42 45 45 46 03 87") == "vf747 rs485 record: antenna=02, id=BEEF");
}

TEST_CASE("a line of text is a vf747 record only if all of it has the shape") {
    const auto line = [](std::string text) {
        text.resize(164, ' ');
        return explain(to_hex(bytes_of(text + "\r\n")));
    };
    CHECK(line("Disc:2014/02/18 14:22:52, Last:2014/02/18 14:22:53, Count:00002, Ant:0F, Type:04, "
               "Tag:") ==
          "vf747 standard record: first=2014/02/18 14:22:52, last=2014/02/18 14:22:53, "
          "reads=00002, antennas=0F, type=04, id=none");
    for (const char* text : {"0000A, 01, 04, BEEF", "00001, 0G, 04, BEEF", "00001; 01, 04, BEEF",
                             "00001, 01, 04, BE EF"}) {
        CHECK_THAT(line(text), Says("noise"));
    }
}

}  // namespace
}  // namespace uhfsim::test
