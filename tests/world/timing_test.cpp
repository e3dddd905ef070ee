#include "simulator/world/verdict/verdict.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

// How long the reply to `request` takes.
std::string time_of(Rig& rig, std::string_view request) {
    const Micros start = rig.world.now();
    REQUIRE(rig.send(request).empty());
    const Micros taken = rig.world.due() - start;
    REQUIRE(!rig.advance(format_duration(taken)).empty());
    return format_duration(taken);
}

TEST_CASE("each kind of command takes its measured time") {
    Rig rig(R"(
        readers: [{timing: measured, a0: {settings: {tag_mode: multi}}}]
        tags: [{epc: BEE0, count: 3}, {type: 6b, id: E004000000000001}])");
    const auto [request, time] = GENERATE(table<const char*, const char*>({
        {"A0 03 6A 00 F3", "3ms"},
        {"A0 03 7F 00 DE", "3ms"},
        {"40 06 EE 09 0000 00 C3", "3ms"},
        {"A0 09 81 00 00 01 00 01 0000 D4", "3ms"},
        {"40 04 ED 00 08 C7", "3ms"},
        {"40 06 EE 01 0000 00 CB", "78ms"},
        {"40 02 CE F0", "30ms"},
        {"A0 03 FF 00 5E", "78ms"},
        {"A0 03 A6 00 B7", "78ms"},
        {"40 02 E4 DA", "10ms"},
        {"A0 06 80 00 03 40 01 96", "22ms"},
        {"A0 06 80 00 03 00 05 D2", "27ms"},
        {"40 0C F6 E004000000000001 08 03 CE", "25800us"},
        {"A0 0A AB 00 03 00 02 CAFEF00D E1", "55ms"},
        {"40 0D F5 E004000000000001 08 01 AA 26", "40ms"},
        {"A0 03 82 00 DB", "45ms"},
        {"A0 08 A5 00 00000000 00 B3", "45ms"},
    }));
    INFO(request);
    CHECK(time_of(rig, request) == time);
}

TEST_CASE("a command acts at once, times add up, and a delay and the pace come on top") {
    Rig rig(R"(
        readers: [{timing: measured, pace: true, baud: 115200}]
        tags: [{epc: BEEF}]
        faults: [{command: 6A, delay: 10ms}])");
    rig.send("A0 08 AB 00 03 00 01 CAFE E1 A0 03 6A 00 F3");
    CHECK(to_hex(rig.tag().user_data().first(2)) == "CAFE");
    CHECK(rig.advance("40ms").empty());
    CHECK(rig.advance("13ms") == "E0 04 AB 00 00 71");
    CHECK(rig.advance("608us") == version);
}

TEST_CASE("a reader boots from the end of its restart's reply, and its rounds count from then") {
    Rig rig(R"(
        readers: [{timing: measured, boot_time: 1s, a0: {record: variable, settings: {mode: timed}}}]
        tags: [{epc: BEEF}])");
    CHECK(rig.advance("100ms") == "00 00 02 BE EF 01 50 FF");
    rig.send("A0 03 65 00 F8 A0 03 6A 00 F3");
    CHECK(rig.why() == "the reader was booting");
    CHECK(rig.advance("1002ms") == "E4 04 65 00 00 B3");
    rig.send("A0 03 6A");
    CHECK(rig.advance("1ms").empty());
    rig.send("00 F3");
    CHECK(rig.advance("99ms").empty());
    CHECK(rig.advance("1ms") == "00 00 02 BE EF 01 50 FF");
    CHECK(std::ranges::all_of(judge(rig.world, true), &Finding::holds));

    rig.advance("200ms");
    rig.send("55");
    CHECK(!std::ranges::all_of(judge(rig.world, true), &Finding::holds));
}

TEST_CASE("a power cut loses one reader's relays and waiting replies, and no other's") {
    Rig rig(R"(
        readers: [{a0: {settings: {device: 1}}, boot_time: 1s}, {a0: {settings: {device: 2}}}]
        faults: [{command: 6A, times: 2, delay: 1s}])");
    rig.exchange("A0 04 B1 01 01 A9", "E4 04 B1 01 00 66");
    rig.send(ask);
    CHECK(rig.act("[power_cycle: {for: 2s}, trigger: {level: high}, advance: 2999ms]") ==
          to_spaced_hex(hex("E0 05 6A 02 0556 54")));
    CHECK(rig.world.readers().front().board().relays.closed() == 0);
    rig.exchange(ask, "E0 05 6A 02 0556 54");
    rig.exchange("A0 03 6A 01 F2", "");
    CHECK(rig.why() == "the reader was booting");
    rig.advance("1ms");
    rig.exchange("A0 03 B2 01 AA", "E4 04 B2 01 01 64");
    CHECK(std::ranges::all_of(judge(rig.world, true), &Finding::holds));
}

TEST_CASE("one client's flood adds up for that client, and holds another up for half a second") {
    Rig rig("readers: [{timing: measured}]");
    std::optional<LocalClient> flooder(std::in_place, rig.world, std::vector<ReaderIndex>{0});
    flooder->send(hex(repeat(ask, 20'000)));
    CHECK(rig.send(ask).empty());
    CHECK(rig.advance("503ms").empty());
    CHECK(rig.advance("1ms") == version);
    rig.advance("2496ms");
    CHECK(flooder->received().size() == 1000 * hex(version).size());

    flooder.emplace(rig.world, std::vector<ReaderIndex>{0});
    flooder->send(hex(ask));
    rig.advance("3ms");
    CHECK(to_spaced_hex(flooder->received()) == version);
}

}  // namespace
}  // namespace uhfsim::test
