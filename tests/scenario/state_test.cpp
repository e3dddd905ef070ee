#include "protocol/a0/dialect.hpp"
#include "protocol/hex.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr std::string_view busy_scenario = R"(
seed: 18446744073709551615
clock: {mode: manual, start: 2024-05-01T08:00:00}
readers:
  - name: "no: <b>\"door\"</b> \u00E9\u0085 #1"
    links: {pty: "true", tcp: "[::1]:4196", udp: 1969}
    check_baud: true
    a0: {record: temperature, version: "0001", settings: {tag_mode: multi}}
    vi83: {terse_errors: true, clock_offset: -90m, settings: {tag_types: [gen2, 6b]}}
  - {name: "null", dialect: a0, links: {pty: true}, pace: true, modem_lines: false, antennas: []}
tags:
  - {name: "0012", epc: 300833B2DDD9014000000001, count: 3, access_password: "12345678",
     kill_password: "87654321", temperature: -0.1, read_rate: 0.9}
  - {name: "~", chip: monza-4qt, epc: "", tid: E200, user_words: 3, at: [2, null/4]}
  - {type: 6b, id: E0044BDF23010000, rssi: 9, min_power: 20}
  - {type: 6d, id: "0102030405060708"}
timeline:
  - {time: 1h, add_tag: {epc: AA00, count: 2, at: []}}
  - {time: 2h, move: {tag: "0012", to: null/1}}
  - {time: 2h, antennas: {connected: [1]}}
  - {time: 2h, trigger: {reader: "null", level: high}}
  - {time: 3h, add_fault: {command: auto, mutate: true, split: {after: 1, gap: 1us}}}
  - {time: 3h, power_cycle: {}}
  - {time: 4h, disconnect: {}}
  - {time: 4h, remove_tag: "~"}
  - {time: 5h, clear_faults: true}
faults:
  - {command: 6A, skip: 2, times: 3, probability: 0.25, corrupt: bit, prepend: "00", append: FF, delay: 1ms}
  - {command: EB, times: 1, tear: 0, drop: reply}
)";

std::vector<Tag> tags_of(const World& world) {
    std::vector<Tag> tags;
    world.tags().for_each([&](const Tag& tag) { tags.push_back(tag); });
    return tags;
}

void check_round_trip(const World& world) {
    for (const auto write : {state_as_json, state_as_yaml}) {
        const std::string saved = write(world.describe(), {});
        const World loaded(load_scenario(saved, "saved").world, calendar_start);
        REQUIRE(write(loaded.describe(), {}) == saved);
        REQUIRE((tags_of(loaded) == tags_of(world)));
    }
}

// A command's example, often with one byte changed.
Bytes random_request(Random& luck) {
    const Framing framing = luck.below(3) == 0 ? a0::framing : vi83::plain;
    const auto commands = commands_of(framing).all();
    const Command& command = commands[luck.below(commands.size())];
    Bytes data = parse_hex(command.example).bytes;
    if (!data.empty() && luck.chance(0.5)) {
        data[luck.below(data.size())] = low_byte(luck.below(luck.chance(0.5) ? 4 : 256));
    }
    Bytes request;
    append_frame(request, {framing, framing.format->request_head, command.opcode}, data);
    return request;
}

// What a host can read of the vi83 stores and both EEPROMs, after a restart.
std::string stores_of(Rig& rig) {
    rig.act("[clear_faults: true, power_cycle: {}, advance: 0s]");
    LocalClient host(rig.world, std::vector<ReaderIndex>{0});
    host.send(
        hex("40 03 0F 00 AE 40 02 06 B8 40 02 12 AC 40 02 31 8D 40 02 33 8B 40 05 15 0000 08 9E"));
    host.send(hex("40 11 16 000000000000 FFFFFFFFFFFF 0000 08 97 A0 06 63 00 F0 00 10 F7"));
    return to_hex(host.received());
}

TEST_CASE("generated states load back equal") {
    Random luck(GENERATE(range(1U, 31U)));
    Rig rig(busy_scenario);
    for (int step = 1; step <= 150; ++step) {
        rig.host.send(random_request(luck));
        if (luck.chance(0.1)) {
            rig.advance(concat(luck.below(30'000), "us"));
        }
        if (step % 50 == 0) {
            check_round_trip(rig.world);
        }
    }
    Rig loaded(state_as_yaml(rig.world.describe()));
    CHECK(stores_of(loaded) == stores_of(rig));
}

TEST_CASE("a saved state keeps its groups, and goes on where it was") {
    Rig rig(busy_scenario);
    rig.advance("90m");
    Rig loaded(state_as_yaml(rig.world.describe()));
    CHECK(loaded.world.calendar() == rig.world.calendar());
    rig.advance("4h");
    loaded.advance("4h");
    CHECK(state_as_json(loaded.world.describe()) == state_as_json(rig.world.describe()));
    CHECK(loaded.tag("0012-3").places == Places{{1, 1}});
}

TEST_CASE("a large field is saved in runs of copies") {
    Rig rig(R"(tags: [{name: a, epc: "00000000", count: 21000}, {epc: BEEF},
                      {name: b, epc: FFFE, count: 2, tid: E200}, {name: c, epc: "0000", count: 1},
                      {name: d, type: 6b, id: B000000000000000, count: 3}])");
    rig.exchange("40 10 EB 02 00000009 03 00 01 CAFE 00000000 EE", "F0 02 EB 23");
    rig.exchange("40 0E EB 01 FFFE 01 00 01 FFFF 00000000 C9", "F0 02 EB 23");
    rig.exchange("40 0E EB 01 0000 01 00 01 0001 00000000 C3", "F0 02 EB 23");
    rig.act("[remove_tag: a-100, add_tag: {name: b, first: 3, count: 1, epc: '0000', tid: E200}]");
    CHECK(rig.world.describe().tags.size() == 10);
    check_round_trip(rig.world);
}

}  // namespace
}  // namespace uhfsim::test
