#include "protocol/m100/commands.hpp"
#include "protocol/stream_scanner.hpp"
#include "protocol/uhf18/commands.hpp"
#include "tests/support/crc_rig.hpp"
#include "tests/support/module_rig.hpp"

// How the statuses and errors of uhf18, uhf288 and m100 are explained.
namespace uhfsim::test {
namespace {

std::string last_summary(std::string_view stream) {
    const Bytes bytes = hex(stream);
    const Explanation last = explain_stream(bytes).back();
    return last.summary() + (last.problem.empty() ? "" : " ! " + last.problem);
}

template <typename NameOf>
std::string codes_with_names(NameOf name_of) {
    Bytes named;
    for (unsigned code = 0; code <= 0xFF; ++code) {
        if (!name_of(low_byte(code)).empty()) {
            named.push_back(low_byte(code));
        }
    }
    return to_spaced_hex(named);
}

TEST_CASE("every uhf18 status and m100 error that a reader can send has a name") {
    CHECK(codes_with_names([](Byte code) { return uhf18::status_name(uhf18::Status{code}); }) ==
          "00 01 02 03 04 05 09 0A 0B 0C 0D 0E 10 12 15 16 17 18 19 26 EE F8 FA FB FC FD FE FF");
    CHECK(codes_with_names(m100::error_name) ==
          "09 0E 10 12 13 14 15 16 17 1A 1B 1D 20 2A 2B 2E "
          "A0 A3 A4 B0 B3 B4 C0 C3 C4 D0 D3 D4 E0 E3 E4");
}

TEST_CASE("the last frame of a uhf18 or uhf288 dialogue is explained by those before it") {
    const auto [bodies, summary] = GENERATE(table<const char*, const char*>({
        {"02 00 03 00 01 00000000 | 02 FC 03", "(the tag refused), tag's error=03"},
        {"02 00 | 02 FD", "uhf18 reply read: reader=0, status=FD (wrong length)"},
        {"01 | 01 03 01 02 AAAA | 01 01 01 02 BBBB", "(the list ends), count=1, EPC bytes=2"},
        {"51 00 00 00 0000000000000000 | 51 17 01 E004000000000001 | 51 15 00",
         "uhf18 reply select_6b: reader=0, status=15 (the list ends), count=0"},
        {"01 84 00 | 01 01 01 00 | 01 26 01 0004 00000004",
         "uhf288 reply list: reader=0, status=26 (statistics), antenna bits=01, rate=4"},
        {"01 26 01 0004 00000004", "uhf288 reply list"},
        {"21 | 21 00 0102", "the length does not fit"},
        {"EE EE", "uhf18 eas record"},
        {"21 00 033F0903 4E 00 1E 0A", "uhf18 reply version"},
    }));
    CHECK_THAT(last_summary(CrcRig::frames(bodies)), Says(summary));
}

TEST_CASE("a frame with no head answers only a request to its own address, or to all") {
    constexpr std::string_view reply = " 05 00 25 00 FD 30";
    CHECK_THAT(last_summary(concat("05 FF 25 05 A3 A1", reply)), Says("reply set_scan_time"));
    CHECK_THAT(last_summary(concat("05 07 25 05 55 EB", reply)), Says("request set_scan_time"));
}

TEST_CASE("an m100 reply is explained with its tag, its text or its fault") {
    const auto [body, summary] = GENERATE(table<const char*, const char*>({
        {"FF A3 04 0800 1111", "error=A3 (the tag lacks that memory), tag bytes=4, pc=0800"},
        {"FF A3 04 08", "the length does not fit"},
        {"FF", "the length does not fit"},
        {"E2 04 0800 1111 00", "m100 reply release_read_protection"},
        {"03 01 56312E30", "kind=software, text=V1.0"},
        {"03 01 0102", "kind=software, text=0102"},
        {"B7 01", "the length does not fit"},
        {"77 01", "the command is unknown"},
    }));
    CHECK_THAT(last_summary(ModuleRig::frame(0, "E1 00000000 01") + ModuleRig::frame(1, body)),
               Says(summary));
}

}  // namespace
}  // namespace uhfsim::test
