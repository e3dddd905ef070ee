#include <set>

#include "simulator/scenario/write.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

// "TIME_MS TAG to PLACES" for each move so far, with commas between.
std::string moves_of(const Rig& rig, Micros offset = {}) {
    std::string moves;
    rig.world.journal().for_each_after(0, [&](const Event& event) {
        if (event.name == "move") {
            moves += concat(moves.empty() ? "" : "; ", (event.time + offset).count() / 1000, " ",
                            event.detail);
        }
    });
    return moves;
}

Rig carrying(std::string_view entries, std::string_view tag = "") {
    return Rig(concat("readers: [{name: r}]\ntags: [{name: t, epc: AA00, at: []", tag,
                      "}]\ntimeline: [", entries, "]"));
}

TEST_CASE("a carry is the moves that it stands for") {
    const auto [keys, moves] = GENERATE(table<const char*, const char*>({
        {"through: 2, for: 10ms", "5 t to r/2; 15 t to nowhere"},
        {"through: [2, 1], for: 10ms", "5 t to r/2; 15 t to r/1; 25 t to nowhere"},
        {"through: [1, 2], for: 10ms, step: 4ms",
         "5 t to r/1; 9 t to r/1, r/2; 15 t to r/2; 19 t to nowhere"},
        {"through: [1, 2], for: 10ms, step: 30ms",
         "5 t to r/1; 15 t to nowhere; 35 t to r/2; 45 t to nowhere"},
        {"through: [[1, 3], [], 1], for: 1ms",
         "5 t to r/1, r/3; 6 t to nowhere; 7 t to r/1; 8 t to nowhere"},
        {"through: [1, 2], for: 1ms, step: 0s", "5 t to r/1, r/2; 6 t to nowhere"},
    }));
    Rig rig = carrying(concat("{time: 5ms, carry: {tag: t, ", keys, "}}"));
    rig.advance("1s");
    CHECK(moves_of(rig) == moves);
}

TEST_CASE("a lap that starts as the last one ends keeps the tag at the antenna") {
    Rig rig = carrying("{time: 0s, every: 10ms, carry: {tag: t, through: 1, for: 10ms}}");
    rig.advance("10ms");
    CHECK(moves_of(rig) == "0 t to r/1; 10 t to nowhere; 10 t to r/1");
}

TEST_CASE("at equal times a carry's moves keep its place in the file") {
    Rig rig = carrying(
        "{time: 2ms, move: {tag: t, to: 3}}, {time: 0s, carry: {tag: t, through: [1, 2], for: "
        "2ms}},"
        "{time: 4ms, move: {tag: t, to: 4}}");
    rig.advance("1s");
    CHECK(moves_of(rig) == "0 t to r/1; 2 t to r/3; 2 t to r/2; 4 t to nowhere; 4 t to r/4");
}

TEST_CASE("ranges are drawn for each copy, within their bounds and from the seed") {
    const auto times_under = [](int seed) {
        Rig rig(concat("seed: ", seed, "\ntags: [{name: t, epc: AA00, at: [], count: 200}]"));
        rig.act("[carry: {tag: t, through: 1, for: 3ms..5ms, apart: 10ms..20ms}, advance: 10s]");
        std::vector<Micros> times;
        rig.world.journal().for_each_after(0, [&](const Event& event) {
            times.insert(times.end(), event.name == "move" ? 1 : 0, event.time);
        });
        return times;
    };
    const std::vector<Micros> times = times_under(1);
    REQUIRE(times.size() == 400);
    std::set<std::int64_t> stays;
    std::set<std::int64_t> gaps;
    for (std::size_t index = 2; index < times.size(); index += 2) {
        stays.insert((times[index + 1] - times[index]).count());
        gaps.insert((times[index] - times[index - 2]).count());
    }
    CHECK((stays.size() > 100 && *stays.begin() >= 3000 && *stays.rbegin() <= 5000));
    CHECK((gaps.size() > 100 && *gaps.begin() >= 10'000 && *gaps.rbegin() <= 20'000));
    CHECK(times == times_under(1));
    CHECK(times != times_under(2));
}

TEST_CASE("a carry that is under way is saved as the rest of its moves") {
    const std::string entries =
        "{time: 1ms, carry: {tag: t, through: [1, 2], for: 4ms..9ms, step: 3ms, apart: 0s..4ms}},"
        "{time: 50ms, every: 20ms, carry: {tag: t-2, through: [[1, 2], 3], for: 1ms}}";
    Rig whole = carrying(entries, ", count: 5");
    whole.advance("6ms");
    Rig resumed(state_as_yaml(whole.world.describe()));
    whole.world.journal().clear();
    whole.advance("100ms");
    resumed.advance("100ms");
    CHECK(moves_of(resumed, std::chrono::milliseconds(6)) == moves_of(whole));
}

TEST_CASE("a carry outlives the removal of its tag, but not a reset") {
    Rig rig = carrying("", ", count: 2");
    rig.act("[carry: {tag: t, through: 1, for: 1s}, remove_tag: t-1, advance: 2s]");
    CHECK(rig.count(EventKind::passage, "unread") == 1);
    rig.act("[carry: {tag: t, through: 1, for: 1s, apart: 1s}, reset: true, advance: 5s]");
    CHECK(moves_of(rig).empty());
}

TEST_CASE("a carry that cannot be is refused") {
    const auto [keys, why] = GENERATE(table<const char*, const char*>({
        {"tag: u, through: 1, for: 1s", "no tag is named \"u\""},
        {"tag: t, through: [], for: 1s", "1 to 100 places"},
        {"tag: t, through: 1", "needs \"for\""},
        {"tag: t, through: 1, for: 0s..1s", "never be there"},
        {"tag: t, through: 1, for: 2s..1s", "the shorter first"},
        {"tag: t, through: 1, for: 1..2s", "a unit on both sides"},
        {"tag: t, through: 1, for: 1s, apart: 365d", "more than a century"},
        {"tag: t, to: 1, for: 1s", "did you mean \"through\""},
    }));
    CHECK_THAT(carrying("", ", count: 200").refusal(concat("carry: {", keys, "}")), Says(why));
}

TEST_CASE("a fault's delay is drawn from its range at each firing") {
    Rig rig("faults: [{delay: 10ms..20ms}]");
    std::set<std::string> waits;
    for (int turn = 0; turn < 10; ++turn) {
        CHECK(rig.send(ask).empty());
        CHECK(rig.advance("9999us").empty());
        CHECK(rig.advance("10001us") == version);
        const std::string line = rig.trace(EventKind::reply).back();
        waits.insert(line.substr(line.rfind(' ')));
    }
    CHECK(waits.size() > 5);
    CHECK_THAT(state_as_json(rig.world.describe()), Says("10ms..20ms"));
}

}  // namespace
}  // namespace uhfsim::test
