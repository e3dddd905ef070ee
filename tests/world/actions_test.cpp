#include "simulator/scenario/write.hpp"
#include "simulator/world/journal/waveform.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view timed = "readers: [{a0: {record: variable, settings: {mode: timed}}}]\n";
constexpr std::string_view beef = "00 00 02 BE EF 01 50 FF";

TEST_CASE("a timeline runs in order of time, and before the round at the same time") {
    Rig rig(concat(timed, R"(timeline:
        - {time: 300ms, remove_tag: late}
        - {time: 200ms, add_tag: {name: late, epc: BEEF}}
        - {time: 0s, trigger: {level: high}})"));
    CHECK(rig.world.readers().front().board().trigger_high);
    CHECK(rig.advance("1h") == beef);
}

TEST_CASE("a list of actions is checked as a whole, before any of it is done") {
    const Rig rig(R"({tags: [{name: a, epc: AAAA}, {name: g, epc: BB00, count: 2}],
                      timeline: [{time: 1s, add_tag: {name: later, epc: CCCC}}]})");
    CHECK(rig.refusal("[add_tag: {name: n, epc: '0000', count: 2}, move: {tag: n-2, to: 2}]")
              .empty());
    CHECK(rig.refusal("[remove_tag: g, add_tag: {name: g-1, epc: '0000'}]").empty());
    CHECK(rig.refusal("[advance: 1s, remove_tag: later]").empty());
    CHECK(rig.refusal("[remove_tag: a, reset: true, remove_tag: a]").empty());
    CHECK(rig.refusal("[advance: 999ms, remove_tag: later]") ==
          "remove_tag: no tag is named \"later\"");
    CHECK(rig.refusal("[remove_tag: g, move: {tag: g-1, to: 1}]") ==
          "move: no tag is named \"g-1\"");
    CHECK_THAT(rig.refusal("[remove_tag: g-1, remove_tag: g-2, remove_tag: g]"),
               Says("no tag is named"));
    CHECK_THAT(rig.refusal("add_tag: {name: g, epc: '0000'}"), Says("already taken"));
    CHECK_THAT(rig.refusal("add_tag: {name: a, epc: '0000', count: 1}"), Says("already taken"));
    CHECK_THAT(rig.refusal("[reset: true, reset: true]"), Says("only one"));
    CHECK_THAT(rig.refusal("advance: 99000000h"), Says("the year 9999"));
    CHECK_THAT(rig.refusal("add_tag: {epc: '00000000', count: 1200000}"),
               Says("the limit is 1200000"));
}

TEST_CASE("a timeline action whose tag has been removed is left out, and says so") {
    Rig rig("{tags: [{name: a, epc: AAAA}], timeline: [{time: 1s, move: {tag: a, to: 2}}]}");
    rig.act("remove_tag: a");
    CHECK(rig.world.describe().timeline.empty());
    rig.advance("1s");
    CHECK(rig.why() == "it was left out, as no tag is named \"a\"");
}

TEST_CASE("reset gives the scenario again, with its luck, and seq and the counts go on") {
    Rig rig(
        concat(timed, "tags: [{epc: BEEF, read_rate: 0.5}]\nfaults: [{command: 6A, delay: 1h}]"));
    const std::string start = state_as_json(rig.world.describe());
    const std::string first = rig.advance("5s");
    rig.send("A0 08 AB 00 03 00 01 CAFE E1 A0 06 60 00 00 65 10 85 A0 03 6A 00 F3 A0 09");
    rig.act("[remove_tag: tag1, trigger: {level: high}, clear_faults: true]");
    const std::uint64_t seq = rig.world.journal().last_seq();

    rig.act("reset: true");
    CHECK(state_as_json(rig.world.describe()) == start);
    CHECK(rig.world.now() == Micros::zero());
    CHECK(rig.trace(EventKind::action).empty());
    CHECK(rig.world.journal().dropped() == 0);
    CHECK(rig.world.journal().last_seq() > seq);
    CHECK(rig.world.tally().requests(0, {0xAB}) == 1);
    CHECK(rig.advance("5s") == first);
    CHECK(rig.trace(EventKind::noise).empty());
}

TEST_CASE("the journal keeps the newest hundred thousand events, and counts outlast them") {
    Rig rig("");
    const Bytes request = hex("A0 03 6A 00 F3");
    for (int turn = 0; turn < 60'000; ++turn) {
        rig.host.send(request);
    }
    std::vector<std::uint64_t> kept;
    rig.world.journal().for_each_after(0, [&](const Event& event) { kept.push_back(event.seq); });
    CHECK(kept.size() == 100'000);
    CHECK(kept.front() == 20'002);
    CHECK(kept.back() == 120'001);
    CHECK(rig.world.journal().dropped() == 20'001);
    CHECK(rig.world.tally().requests(std::nullopt, {0x6A}) == 60'000);
}

TEST_CASE("a long advance and a flood of requests come in slices") {
    Rig rig(concat(timed, "tags: [{epc: '00000000', count: 30000}]"));
    CHECK(!rig.world.run_until(std::chrono::hours(1000)));
    CHECK(rig.world.now() < std::chrono::hours(1));

    struct Deaf final : Peer {
        void write(ByteView) override {}
        void hang_up() override {}
    } peer;
    const ClientId client = rig.world.switchboard().connect(0, peer);
    const Bytes scans = hex(repeat("40 07 EE 03 0000 08 FF C1", 5));
    ByteView input = scans;
    rig.world.receive(client, input);
    CHECK(input.size() == scans.size() / 5 * 4);
    rig.world.switchboard().leave(client);
}

TEST_CASE("rounds that a stall has missed are left out, and the later ones keep their times") {
    Rig rig(concat(
        timed, "tags: [{epc: BEEF, at: []}]\ntimeline: [{time: 1s, move: {tag: tag1, to: 1}}]"));
    rig.world.skip_rounds_before(std::chrono::milliseconds(5050));
    CHECK(rig.advance("5199ms") == beef);
    CHECK(rig.trace(EventKind::record).front().starts_with("5.100000 "));
}

TEST_CASE("the waveform has the configured pulses, and cards wait their turn") {
    Rig rig(R"({readers: [{a0: {settings: {mode: timed, output: wiegand, tag_mode: multi,
                pulse_width: 50us, pulse_period: 1ms}}}], tags: [{epc: "00800000"}, {epc: "0001"}]})");
    rig.advance("100ms");
    const std::string vcd = wiegand_vcd(rig.world.journal(), 0);
    CHECK_THAT(vcd, Says("#100000\n0b\n#100050\n1b\n#101000\n0b\n#101050\n1b\n#102000\n0a\n"));
    CHECK_THAT(vcd, Says("#125050\n1b\n#136000\n0a\n"));
}

TEST_CASE("requests, replies and failures outlast any number of records") {
    Rig rig(concat(timed, "tags: [{epc: BEEF}]\nfaults: [{command: auto, times: 1, drop: reply}]"));
    rig.exchange(ask, version);
    rig.send("55");
    rig.advance("10h");
    CHECK(rig.count(EventKind::request, "version") == 1);
    CHECK(rig.count(EventKind::reply, "version") == 1);
    CHECK(rig.trace(EventKind::noise).size() == 1);
    CHECK(rig.count(EventKind::fault, "record") == 1);

    const Journal& journal = rig.world.journal();
    std::vector<std::uint64_t> kept;
    journal.for_each_after(0, [&](const Event& event) { kept.push_back(event.seq); });
    CHECK(std::ranges::is_sorted(kept));
    CHECK(kept.size() == 100'000);
    CHECK(kept.back() == journal.last_seq());
    CHECK(journal.dropped() == journal.last_seq() - 100'000);
}

TEST_CASE("a journal that is full of requests still shows the newest records") {
    Rig rig(concat(timed, "tags: [{epc: BEEF}]"));
    rig.host.send(hex(repeat(ask, 60'000)));
    rig.advance("1s");
    CHECK(rig.count(EventKind::record, "variable") == 10);
}

}  // namespace
}  // namespace uhfsim::test
