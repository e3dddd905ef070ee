#include "simulator/scenario/write.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

TEST_CASE("configure stores a setting by name and restarts the reader, so that the setting acts") {
    Rig rig("{readers: [{dialect: a0, a0: {record: variable}}], tags: [{epc: BEEF}]}");
    rig.act("configure: {settings: {mode: timed, interval: 20ms}}");
    CHECK(rig.advance("19ms").empty());
    CHECK(rig.advance("1ms") == "00 00 02 BE EF 01 50 FF");
    rig.act("configure: {settings: {interval: 200ms}}");
    CHECK(rig.advance("199ms").empty());
    CHECK(rig.advance("1ms") == "00 00 02 BE EF 01 50 FF");
}

TEST_CASE("configure leaves the other bits of a byte, and the other block, as they were") {
    Vi83Rig bits(false, "", "settings: {high_gain: true}");
    bits.act("configure: {settings: {beep_on_read: false, collector: true}}");
    CHECK(bits.world.readers()[0].firmwares()[0]->settings({})[0].stored[20] == 0x06);

    Vf747Rig blocks(false, "");
    blocks.act("configure: {settings: {power: 25, hold_time: 5s}}");
    const auto views = blocks.world.readers()[0].firmwares()[0]->settings({});
    CHECK(to_hex(slice(views[0].stored, 0, 4)) == "0819073B");
    CHECK(to_hex(slice(views[1].stored, 0, 4)) == "00000502");
}

TEST_CASE("a baud rate that configure sets holds for every dialect of the reader") {
    Rig rig("");
    rig.act("configure: {dialect: vi83, settings: {baud: 38400}}");
    CHECK(rig.world.readers()[0].board().baud == 38400);
    rig.exchange("A0 05 61 00 00 85 75", "E0 06 61 00 00 85 02 32");
}

TEST_CASE("configure says what is wrong with it") {
    const Rig rig("readers: [{}, {name: b, dialect: a0}]");
    CHECK_THAT(rig.refusal("configure: {settings: {mode: timed}}"), Says("a0 or vi83"));
    CHECK_THAT(rig.refusal("configure: {reader: b, dialect: vi83, settings: {power: 1}}"),
               Says("wanted a0"));
    CHECK_THAT(rig.refusal("configure: {reader: b, settings: {mod: timed}}"),
               Says("did you mean \"mode\""));
    CHECK_THAT(rig.refusal("configure: {reader: b, mode: timed}"), Says("`settings: {mode: ...}`"));
    CHECK_THAT(rig.refusal("configure: {reader: b, settings: {}}"), Says("wanted a setting"));
    CHECK_THAT(rig.refusal("configure: {reader: b, settings: {power: 151}}"), Says("0 to 150"));
}

TEST_CASE("a configure in the timeline survives a save and a load") {
    const Rig rig(R"(
        timeline:
          - {time: 1s, configure: {dialect: a0, settings: {interval: 20ms, antennas: [1, 3]}}}
          - {time: 2s, configure: {dialect: vi83, settings: {host_port: 0x0FA1, collector: on}}}
    )");
    const std::string saved = state_as_json(rig.world.describe());
    CHECK_THAT(saved, Says(R"({"antennas":["1","3"],"fast_interval":true,"interval":"20ms"})"));
    CHECK(state_as_json(Rig(saved).world.describe()) == saved);
}

}  // namespace
}  // namespace uhfsim::test
