#include "protocol/proven_framing.hpp"
#include "protocol/stream_scanner.hpp"
#include "simulator/firmware/random.hpp"
#include "tests/support/crc_rig.hpp"

namespace uhfsim::test {
namespace {

std::string titles_of(std::string_view stream) {
    const Bytes bytes = hex(stream);
    std::string text;
    for (const Explanation& part : explain_stream(bytes, {.latest = first_proven_framing(bytes)})) {
        text += concat(text.empty() ? "" : " / ", part.title, part.problem.empty() ? "" : "!");
    }
    return text;
}

TEST_CASE("a frame with no head is a reply if a request waits for it") {
    const auto titles = [](std::string_view bodies) { return titles_of(CrcRig::frames(bodies)); };
    CHECK(titles("25 00 | 25 00 | 25 00") ==
          "uhf18 request set_scan_time / uhf18 reply set_scan_time / uhf18 request set_scan_time");
    CHECK(titles("2F 0C | 2F 0C | 2F 00") ==
          "uhf18 request set_power / uhf18 request set_power / uhf18 reply set_power");
    CHECK(titles("25 05 | 2F 05 | 25 00 | 2F 00") ==
          "uhf18 request set_scan_time / uhf18 request set_power / uhf18 reply set_scan_time / "
          "uhf18 reply set_power");
    CHECK(titles("01 | EE 00 AAAA | 00 FE") ==
          "uhf18 request list / uhf18 tag record / uhf18 reply refusal");
    CHECK(titles("01 FB") == "uhf18 reply list");
}

TEST_CASE("the replies tell uhf288 from uhf18") {
    CHECK(titles_of(CrcRig::frames("01 04 00 | 01 01 01 00")) ==
          "uhf288 request list / uhf288 reply list");
    CHECK(titles_of(CrcRig::frames("01 04 00 | 01 01 01 02 AAAA")) ==
          "uhf18 request list / uhf18 reply list");
    CHECK(titles_of(CrcRig::frames("EE 00 01 02 AAAA 50")) == "uhf288 tag record");
}

TEST_CASE("an m100 notice answers a list, and is a record otherwise") {
    const std::string notice = " BB 02 22 00 07 C9 08 00 11 11 CC AE 98 7E";
    CHECK(titles_of("BB 00 22 00 00 22 7E" + notice + notice + " BB 00 27 00 03 22 00 03 4F 7E" +
                    notice + " BB 01 FF 00 01 15 16 7E BB 01 FF 00 01 17 18 7E") ==
          "m100 request list / m100 reply list / m100 reply list / m100 request start_reading / "
          "m100 notice record / m100 no_tag record / m100 reply failure");
    CHECK(titles_of("AA 00 22 00 00 22 7E") == "m100 request list!");
}

TEST_CASE("a damaged frame with no head is found only among its kind") {
    CHECK(titles_of("04 00 01 DB 4B 05 00 01 FB F2 00 04 00 01 DB 4B") ==
          "uhf18 request list / uhf18 reply list! / uhf18 request list");
    CHECK(titles_of("A0 03 82 00 DB 05 00 01 FB F2 00") == "a0 request identify / noise!");
    CHECK(titles_of("55 04 00 01 DB 4B") == "noise! / uhf18 request list");
}

TEST_CASE("a tag's data is not taken for a frame with no head") {
    CHECK(titles_of("F0 0A EE 01 03 04 00 21 D9 6A 00 AC") == "vi83 reply list");
    CHECK(titles_of("F0 0A EE 01 03 04 00 21 D9 6A 00 AD") == "vi83 reply list!");
}

TEST_CASE("noise holds almost no frames with no head") {
    Random luck(1);
    Bytes noise(200'000);
    std::ranges::generate(noise, [&] { return low_byte(luck.below(256)); });
    const auto is_headless = [](const Explanation& part) {
        return part.framing && !part.framing->format->has_head();
    };
    CHECK(std::ranges::count_if(explain_stream(noise), is_headless) <= 1);
}

}  // namespace
}  // namespace uhfsim::test
