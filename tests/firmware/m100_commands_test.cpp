#include "tests/support/module_rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view locked_up_tag =
    "tags: [{epc: '1111', access_password: '11223344', kill_password: '55667788'}]";
// How a reply shows that tag, and how while it is read-protected.
const std::string shown = " 04 0800 1111 ";
const std::string hidden = " 04 0800 0000 ";

TEST_CASE("each m100 tag command has a code of its own for no tag") {
    const auto [request, code] = GENERATE(table<const char*, const char*>({
        {"39 00000000 03 0000 0001", "09"},
        {"49 00000000 03 0000 0001 CAFE", "10"},
        {"82 00000000 000000", "13"},
        {"65 00000001", "12"},
        {"E1 00000000 00", "2A"},
        {"E1 00000000 01", "2B"},
        {"E3 00000000 01", "1B"},
        {"E0 00000000 0000", "1A"},
        {"E5 00000000 00 00 0000", "2E"},
        {"D3 00000000 00 03 0000 01", "14"},
        {"E4", "1D"},
    }));
    ModuleRig("tags: []").gives(request, concat("FF ", code));
}

TEST_CASE("m100 refuses a wrong password even where nothing is locked") {
    ModuleRig rig(locked_up_tag);
    rig.gives("39 99999999 03 0000 0001", "FF 16" + shown);
    rig.gives("49 99999999 03 0000 0001 CAFE", "FF 16" + shown);
    rig.gives("82 00000000 000802", "FF 13" + shown);
    rig.gives("65 99999999", "FF 12" + shown);
    rig.gives("49 00000000 03 0000 0001 CAFE", "49" + shown + "00");
    rig.gives("65 55667788 00", "65" + shown + "00");
    CHECK(!rig.tag().alive());
}

TEST_CASE("an m100 lock changes only the bits that its mask names") {
    ModuleRig rig(locked_up_tag);
    rig.gives("82 11223344 0203BF", "82" + shown + "00");
    CHECK(rig.tag().gen2().locks() ==
          Locks{Lock::open, Lock::locked, Lock::open, Lock::perma_locked, Lock::open});
    rig.gives("39 00000000 00 0002 0002", "FF A4" + shown);
    rig.gives("39 11223344 04 0002 0002", "39" + shown + "11223344");
    rig.gives("82 11223344 000C03", "82" + shown + "00");
    rig.gives("49 11223344 03 0000 0001 CAFE", "FF B4" + shown);
    rig.gives("82 11223344 020800", "FF C4" + shown);
    CHECK(rig.tag().gen2().lock(Area::access) == Lock::locked);
}

TEST_CASE("m100 adds a tag's own error to the command's base") {
    ModuleRig rig("tags: [{epc: '1111', user_words: 0}]");
    rig.gives("39 00000000 03 0000 0000", "FF A3" + shown);
    rig.gives("49 00000000 03 0000 0001 CAFE", "FF B3" + shown);
    rig.gives("82 00000000 000802", "FF C3" + shown);
    rig.gives("65 00000000", "FF D0" + shown);
    rig.gives("D3 00000000 00 03 0000 01", "FF E3" + shown);
}

TEST_CASE("an m100 write from word 0 of the EPC bank drops that word") {
    ModuleRig rig("tags: [{epc: '1111'}]");
    rig.gives("49 00000000 01 0000 0001 FFFF", "FF B4" + shown);
    rig.gives("49 00000000 01 0000 0004 FFFF 1000 22223333", "49" + shown + "00");
    rig.gives("49 00000000 01 0003 0001 4444", "49 06 1000 22223333 00");
    CHECK(to_hex(rig.tag().id()) == "22224444");
}

TEST_CASE("a read-protected tag shows m100 zeros, and takes only its release") {
    ModuleRig rig(locked_up_tag);
    rig.gives("E1 11223344 00", "E1" + shown + "00");
    rig.gives("39 00000000 03 0000 0001", "FF 09" + hidden);
    rig.gives("E1 11223344 01", "E2" + hidden + "00");
    rig.gives("E1 11223344 01", "E2" + shown + "00");
}

TEST_CASE("m100 sets EAS by either of two commands") {
    ModuleRig rig(locked_up_tag);
    rig.gives("E0 11223344 FFFE", "E0" + shown + "0040");
    rig.gives("E3 11223344 01", "E3" + shown + "00");
    rig.gives("E4", "E4 690AEC7CD215D8F9");
    rig.gives("E0 11223344 0000", "E0" + shown + "0041");
    rig.gives("E0 11223344 0001", "E0" + shown + "0040");
    rig.gives("E4", "FF 1D");
}

TEST_CASE("only a Monza 4QT takes m100's QT command, and its control stays zero") {
    ModuleRig rig("tags: [{epc: '1111', chip: monza-4qt}]");
    rig.gives("E5 00000000 00 00 0000", "E5 04 0C00 1111 0000");
    rig.gives("E5 00000000 01 01 0000", "E6 04 0C00 1111 00");
    rig.gives("E5 00000000 01 01 4000", "FF E0 04 0C00 1111");
    ModuleRig other("tags: [{epc: '1111'}]");
    other.gives("E5 00000000 00 00 0000", "FF 2E" + shown);
    CHECK_THAT(other.why(), Says("only a monza-4qt"));
}

TEST_CASE("an error fault shows m100's tag, unless the error is the module's own") {
    const auto [code, request, tag] = GENERATE(table<const char*, const char*, std::string>({
        {"09", "39 00000000 03 0000 0001", shown},
        {"0E", "39 00000000 03 0000 0001", ""},
        {"17", "39 00000000 03 0000 0001", ""},
        {"09", "39 00000000", ""},
        {"09", "22", ""},
    }));
    ModuleRig rig(concat("tags: [{epc: '1111'}]\nfaults: [{error: '", code, "'}]"));
    rig.gives(request, concat("FF ", code, tag));
}

TEST_CASE("m100's Select holds for tag commands, but not for rounds, until the mode changes") {
    ModuleRig rig("tags: [{epc: '2222'}, {epc: '1111', rssi: -60}]",
                  "m100: {settings: {interval: 1s}}");
    rig.gives("0B", "0B 01 00000020 00 00");
    rig.gives("0D", "0D 1020");
    rig.gives("0C 01 00000020 10 00 1111", "0C 00");
    rig.gives("0B", "0B 01 00000020 10 00 1111");
    rig.gives("39 00000000 03 0000 0001", "39" + shown + "0000");
    CHECK(rig.send(ModuleRig::frame(0, "22")).starts_with("BB 02 22 00 07 C9 08 00 22 22"));

    rig.gives("12 00", "12 00");
    rig.send(ModuleRig::frame(0, "27 22 0009"));
    CHECK(rig.advance("1s") == ModuleRig::frame(2, "22 C4 0800 1111 CCAE"));
    rig.gives("0E 10A0", "0E 00");
    rig.gives("12 01", "12 00");
    CHECK(rig.advance("1s") == ModuleRig::frame(1, "FF 15"));
    CHECK_THAT(rig.why(), Says("the Select and the Query let no tag take part"));
    rig.gives("28", "28 00");
    CHECK(rig.advance("9s").empty());
}

TEST_CASE("an m100 Select of bank 0, or of no flag, does nothing") {
    ModuleRig rig("tags: [{epc: '1111'}]");
    rig.gives(concat("0C ", GENERATE("00", "A1"), " 00000020 10 00 2222"), "0C 00");
    rig.gives("39 00000000 03 0000 0001", "39" + shown + "0000");
}

TEST_CASE("m100 gives back the settings that it has stored, also after a restart") {
    ModuleRig rig("");
    for (const char* request : {"07 03", "AB 63", "F0 01 02 0304", "04 01 01 05", "B0 FF"}) {
        rig.gives(request, concat(std::string(request, 2), " 00"));
    }
    rig.gives("1D 1E", "1D 1E");
    for (const char* request : {"07 05", "11 0030", "1D 1F"}) {
        rig.gives(request, "FF 0E");
    }
    rig.act("configure: {settings: {baud: 9600}}");
    CHECK(rig.world.readers().front().board().baud == 9600);
    rig.gives("08", "08 03");
    rig.gives("AA", "AA 63");
    rig.gives("F1", "F1 01 02 0304");
    rig.gives("F2", "F2 00 0E " + repeat("F2", 15));
    rig.gives("F3", "F3 00 0E " + repeat("BA", 15));
}

TEST_CASE("an m100 pin shows its level only while it is an output") {
    ModuleRig rig("");
    rig.gives("1A 01 04 01", "1A 01 04 01");
    rig.gives("1A 02 04 FF", "1A 02 04 00");
    rig.gives("1A 00 04 02", "FF 0E");
    rig.gives("1A 00 04 01", "1A 00 04 01");
    rig.gives("1A 02 04 00", "1A 02 04 01");
    rig.act("power_cycle: {}");
    rig.gives("1A 02 04 00", "1A 02 04 00");
}

}  // namespace
}  // namespace uhfsim::test
