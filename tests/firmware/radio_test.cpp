#include <map>

#include "simulator/scenario/document/value.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

std::map<std::string, int> count_replies(Rig& rig, std::string_view request, int times) {
    std::map<std::string, int> counts;
    for (int turn = 0; turn < times; ++turn) {
        ++counts[rig.send(request)];
    }
    return counts;
}

TEST_CASE("in random order every order of a listing is as likely, wherever the tags stand") {
    const std::string scenario = R"(
        readers: [{tag_order: random, vi83: {settings: {antennas: [1, 2, 3]}}}]
        tags: [{epc: AAAA 0001, at: [1, 2, 3]}, {epc: AAAA 0002, at: 2}, {epc: AAAA 0003}, {epc: AAAA 0004, at: 4}])";
    const char* const request = GENERATE("40 06 EE 01 0000 00 CB", "40 08 EE 01 0000 10 AAAA 65");
    Rig rig(scenario);
    const auto counts = count_replies(rig, request, 6000);
    CHECK(counts.size() == 6);
    for (const auto& [reply, count] : counts) {
        CHECK((reply.starts_with("F0 12 EE 03") && count > 900 && count < 1100));
    }
    Rig again(scenario);
    CHECK(count_replies(again, request, 6000) == counts);
}

TEST_CASE(
    "a command in random order acts on any tag, at a cost that does not grow with the field") {
    Rig rig(R"(
        readers: [{tag_order: random}]
        tags: [{epc: AAAA 00000000, count: 100000}])");
    const char* const request =
        GENERATE("A0 03 82 00 DB", "40 06 EE 01 0000 00 CB", "40 08 EE 01 0000 10 AAAA 65");
    CHECK(count_replies(rig, request, 50).size() >= 49);
    // A slice ends after 10,000 tags, so this would otherwise leave most of the requests.
    const Bytes requests = hex(repeat(request, 20));
    ByteView input = requests;
    rig.world.receive(0, input);
    CHECK(input.empty());
}

TEST_CASE("misses come in runs of the mean length, and hits keep their share") {
    const auto [rate, run] =
        GENERATE(table<double, double>({{0.6, 4}, {0.9, 10}, {0.5, 1}, {0.2, 4}, {0.75, 2.5}}));
    Rig rig(concat("tags: [{epc: BEEF, read_rate: ", format_real(rate),
                   ", miss_run: ", format_real(run), "}]"));
    constexpr int tries = 100'000;
    const Bytes identify = hex("A0 03 82 00 DB");
    double misses = 0;
    double runs = 0;
    bool was_missed = false;
    for (int turn = 0; turn < tries; ++turn) {
        rig.host.clear_received();
        rig.host.send(identify);
        const bool is_missed = rig.host.received().front() == 0xE4;
        misses += is_missed ? 1 : 0;
        runs += is_missed && !was_missed ? 1 : 0;
        was_missed = is_missed;
    }
    CHECK(std::abs(1 - (misses / tries) - rate) < 0.015);
    CHECK(std::abs((misses / runs / run) - 1) < 0.06);
}

}  // namespace
}  // namespace uhfsim::test
