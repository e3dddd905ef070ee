#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/verdict/verdict.hpp"
#include "tests/support/module_rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view poll = "BB 00 22 00 00 22 7E";
constexpr std::string_view no_tag = "BB 01 FF 00 01 15 16 7E";
constexpr std::string_view notice_of_1111 = "BB 02 22 00 07 C9 08 00 11 11 CC AE 98 7E";

TEST_CASE("m100 finds its frames after false heads, however the bytes are cut") {
    const Bytes bytes = hex(
        concat("BB BB 01 BB 00 BB 01 00 7E BB 00 22 01 ", poll, " AA 00 22 00 00 22 DD ", poll));
    ModuleRig rig("tags: []");
    for (std::size_t first = 0; first <= bytes.size(); ++first) {
        for (std::size_t second = first; second <= bytes.size(); ++second) {
            rig.host.send(ByteView(bytes).first(first));
            rig.host.send(slice(bytes, first, second - first));
            REQUIRE(rig.send(to_hex(ByteView(bytes).subspan(second))) ==
                    concat(no_tag, " ", no_tag));
        }
    }
}

TEST_CASE("m100 says what is wrong with a frame") {
    ModuleRig rig("");
    rig.exchange("BB 00 22 00 00 22 00", "BB 01 FF 00 01 17 18 7E");
    CHECK_THAT(rig.why(), Says("ends with 00, but should with 7E"));
    rig.exchange("AA 00 22 00 00 22 DD", "");
    CHECK_THAT(rig.why(), Says("a frame from AA to DD, but the reader has framing: bb"));
    CHECK_THAT(rig.world.remarks().lines(Level::note).at(0), Says("`m100: {framing: aa}`"));
    rig.gives("0C 01 00000020 00 00" + repeat("00", 33), "FF 17");
    rig.gives("D3 00000000 01 03 0000 01", "FF 17");
    rig.gives("D3 00000000 02 03 0000 01", "FF 0E");
    rig.gives("E1 00000000 02", "FF 0E");
    CHECK(rig.count(EventKind::request, "get_permalock") == 1);
    CHECK(rig.count(EventKind::request, "read_protect") == 1);
    rig.gives("A9 FE" + repeat("07", 254), "A9 00");
}

TEST_CASE("an m100 reply may be longer than any request") {
    ModuleRig rig("tags: [{epc: '1111', user_words: 512}]\nfaults: [{skip: 1, mutate: true}]");
    rig.gives("39 00000000 03 0000 0000", "39 04 0800 1111" + repeat("00", 1024));
    const Bytes mutated = hex(rig.send(ModuleRig::frame(0, "39 00000000 03 0000 0000")));
    CHECK(to_spaced_hex(mutated) ==
          ModuleRig::frame(1, "39" + to_hex(slice(mutated, 5, mutated.size() - 7))));
    CHECK_THAT(rig.trace(EventKind::reply).front(),
               Says("m100 reply read: tag bytes=4, pc=0800, epc=1111"));
}

TEST_CASE("each action of a Select turns the flags that Gen2 says") {
    const std::string_view flag = GENERATE("session", "SL");
    const bool is_sl = flag == "SL";
    // For each action: whether the tag that matches, and the other, still take part.
    const std::array<std::string_view, 8> expected =
        is_sl ? std::array<std::string_view, 8>{"m", "m", "", "m", "o", "", "o", "o"}
              : std::array<std::string_view, 8>{"m", "mo", "m", "o", "o", "o", "mo", "m"};
    for (std::size_t action = 0; action < expected.size(); ++action) {
        ModuleRig rig("tags: [{epc: '1111'}, {epc: '2222'}]");
        rig.gives(concat("0C ", HexByte{low_byte((is_sl ? 0x81 : 0x01) | (action << 2))},
                         " 00000020 08 00 11"),
                  "0C 00");
        rig.gives("12 00", "12 00");
        rig.gives(is_sl ? "0E 1C20" : "0E 1020", "0E 00");
        const std::string reply = rig.send(poll);
        const auto has = [&](const char* epc) { return reply.find(epc) != std::string::npos; };
        CHECK(concat(has("11 11") ? "m" : "", has("22 22 9A") ? "o" : "") == expected[action]);
    }
}

TEST_CASE(
    "a tag that is too far away for an m100 write is as none, and permalock is all or nothing") {
    ModuleRig rig("tags: [{epc: '1111', min_write_power: 27, user_words: 20}]");
    rig.gives("49 00000000 03 0000 0001 CAFE", "FF 10");
    rig.gives("B6 0A8C", "B6 00");
    rig.gives("D3 00000000 01 03 0000 02 8000 0800", "FF E3 04 0800 1111");
    CHECK(rig.tag().gen2().protected_words().empty());
    rig.gives("D3 00000000 01 03 0000 02 8000 1000", "D4 04 0800 1111 00");
    rig.gives("D3 00000000 00 03 0001 01", "D3 04 0800 1111 01 1000");
}

TEST_CASE("m100 sends all 65535 rounds, and no more") {
    ModuleRig rig("tags: []", "m100: {settings: {interval: 1ms}}");
    CHECK(rig.send("BB 00 27 00 03 22 FF FF 4A 7E").empty());
    CHECK(hex(rig.advance("100s")).size() == 65535 * hex(no_tag).size());
}

TEST_CASE("m100 sleeps only once its rounds are over, and the waking byte is excused") {
    ModuleRig rig("tags: [{epc: '1111'}]", "m100: {settings: {interval: 10s, sleep_time: 1m}}");
    rig.send(ModuleRig::frame(0, "27 22 000C"));
    CHECK(rig.advance("179s") == repeat(notice_of_1111, 12));
    CHECK(rig.count(EventKind::link, "asleep") == 0);
    CHECK(rig.act("[advance: 1s, send: {bytes: FF}]").empty());
    CHECK(rig.count(EventKind::link, "asleep") == 1);
    rig.exchange(poll, "");
    CHECK_THAT(rig.trace(EventKind::noise).front(), Says("woke the reader from its sleep"));
    CHECK(rig.world.tally().offence(Misuse::noise).count == 0);
    rig.exchange(poll, notice_of_1111);
    rig.gives("17", "17 00");
    rig.act("power_cycle: {}");
    rig.exchange(poll, notice_of_1111);
}

TEST_CASE("a fault on a command with no reply warns, unless it gives that command bytes") {
    const auto [effect, reply, acts] = GENERATE(table<const char*, const char*, bool>({
        {"drop: reply", "", false},
        {"duplicate: true", "", false},
        {"delay: 1ms", "", false},
        {"corrupt: checksum", "", false},
        {"drop: request", "", true},
        {"append: '55'", "55", true},
        {"error: '20'", "BB 01 FF 00 01 20 21 7E", true},
    }));
    ModuleRig rig(concat("tags: []\nfaults: [{command: start_reading, ", effect, "}]"));
    rig.exchange(ModuleRig::frame(0, "27 22 0000"), reply);
    CHECK(remarks_so_far(rig.world).lines(Level::warning).empty() == acts);
}

TEST_CASE("faults find the checksum and the length of an m100 record") {
    const auto [effect, record] = GENERATE(table<const char*, const char*>({
        {"corrupt: checksum", "BB 01 FF 00 01 15 E9 7E"},
        {"corrupt: length", "BB 01 FF 00 FE 15 16 7E"},
    }));
    ModuleRig rig(concat("tags: []\nfaults: [{command: auto, ", effect, "}]"));
    rig.send(ModuleRig::frame(0, "27 22 0001"));
    CHECK(rig.advance("1s") == record);
}

TEST_CASE("what an m100 host has stored is in the saved state, but not its Select") {
    ModuleRig rig("tags: [{epc: '1111'}]", "m100: {manufacturer: '1.50'}");
    for (const char* request : {"B6 FFFF", "A9 02 0509", "AD 00", "F0 01 02 0304", "0E 10A0"}) {
        rig.gives(request, concat(std::string(request, 2), " 00"));
    }
    rig.send(ModuleRig::frame(0, "11 0060"));
    const std::string saved = state_as_yaml(rig.world.describe(), {});
    CHECK_THAT(saved, Says("655.35") && Says("[5, 9]") && Says("baud: 9600"));
    Rig loaded(saved);
    CHECK(state_as_yaml(loaded.world.describe(), {}) == saved);
    loaded.exchange(poll, notice_of_1111);
    loaded.exchange(ModuleRig::frame(0, "03 02"), ModuleRig::frame(1, "03 02 312E3530"));
    loaded.act("configure: {settings: {power: 12.5, hop_channels: []}}");
    loaded.exchange(ModuleRig::frame(0, "B7"), ModuleRig::frame(1, "B7 04E2"));
}

TEST_CASE("an m100 section refuses what the module could not hold") {
    const auto [section, why] = GENERATE(table<std::string, const char*>({
        {"settings: {power: 26.001}", "two decimals"},
        {"settings: {interval: 1500us}", "in steps of 1ms"},
        {"settings: {hop_channels: [256]}", "0 to 255"},
        {"settings: {hop_channels: [" + repeat("1,", 255) + "]}", "254 numbers at most"},
        {"manufacturer: ''", "printable ASCII"},
        {"manufacturer: Grüße", "printable ASCII"},
        {"eeprom: {0: 1}", "eeprom"},
    }));
    CHECK_THROWS_WITH(
        load_scenario(concat("readers: [{dialect: m100, m100: {", section, "}}]"), "f"), Says(why));
}

}  // namespace
}  // namespace uhfsim::test
