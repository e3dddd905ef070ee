// The core in process, with the journal on.

#include <benchmark/benchmark.h>

#include "protocol/a0/dialect.hpp"
#include "protocol/hex.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/world/wire/local_client.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view first_epc = "300833B2DDD9014000000000";

Bytes request(Framing framing, Byte opcode, std::string_view data) {
    Bytes bytes;
    append_frame(bytes, {framing, framing.format->request_head, opcode}, parse_hex(data).bytes);
    return bytes;
}

std::string epc_of(std::size_t index) {
    Bytes epc = parse_hex(first_epc).bytes;
    add_to(epc, index);
    return to_hex(epc);
}

std::string counted_tags(std::size_t count) {
    return concat("tags: [{epc: ", first_epc, ", count: ", count, "}]");
}

// Sends the requests in turn, each by itself. They must all succeed.
void measure(benchmark::State& state, Description description, const std::vector<Bytes>& requests) {
    World world(std::move(description), calendar_start);
    LocalClient host(world, std::vector<ReaderIndex>{0});
    for (std::size_t sent = 0; sent < 2 * Journal::capacity; ++sent) {
        host.send(requests[sent % requests.size()]);
        host.clear_received();
    }
    std::size_t next = 0;
    for ([[maybe_unused]] auto iteration : state) {
        host.send(requests[next]);
        host.clear_received();
        next = next + 1 == requests.size() ? 0 : next + 1;
    }
    world.journal().for_each_after(0, [&](const Event& event) {
        if (!event.why.empty()) {
            state.SkipWithError("a command failed");
        }
    });
    state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations()));
}

void identify_in_demo(benchmark::State& state) {
    measure(state, demo_scenario().world, {request(a0::framing, 0x82, "")});
}

void mixed_commands_in_demo(benchmark::State& state) {
    measure(state, demo_scenario().world,
            {request(a0::framing, 0x82, ""), request(a0::framing, 0x80, "01 02 06"),
             request(a0::framing, 0xAB, "03 00 02 CAFEF00D"), request(a0::framing, 0x6A, ""),
             request(vi83::plain, 0xEE, "01 0000 00"), request(vi83::plain, 0x06, ""),
             request(vi83::plain, 0xEC, concat("06 ", epc_of(1), " 02 00 04 00000000")),
             request(vi83::plain, 0xF6, "E0044BDF23010000 08 04")});
}

Bytes read_by_epc(std::size_t index) {
    return request(vi83::plain, 0xEC, concat("06 ", epc_of(index), " 03 00 02 00000000"));
}

Bytes list_by_mask(std::size_t index) {
    return request(vi83::plain, 0xEE, concat("01 0000 60 ", epc_of(index)));
}

// The same ten tags again and again, spread evenly up to the last.
void ten_tags_among(benchmark::State& state, Bytes (*request_for)(std::size_t)) {
    const auto count = static_cast<std::size_t>(state.range(0));
    std::vector<Bytes> requests;
    for (std::size_t tenth = 1; tenth <= 10; ++tenth) {
        requests.push_back(request_for((tenth * count / 10) - 1));
    }
    measure(state, load_scenario(counted_tags(count), "bench").world, requests);
}

// A tag at random each time, so that a large field no longer fits the processor's cache.
void any_tag_among(benchmark::State& state, Bytes (*request_for)(std::size_t)) {
    const auto count = static_cast<std::size_t>(state.range(0));
    Random luck(1);
    std::vector<Bytes> requests(100'000);
    std::ranges::generate(requests, [&] { return request_for(luck.below(count)); });
    measure(state, load_scenario(counted_tags(count), "bench").world, requests);
}

// Only the last tag stands at the antenna that is selected.
void identify_among(benchmark::State& state) {
    const std::string scenario = concat("tags: [{epc: ", first_epc,
                                        ", at: 2, count: ", state.range(0) - 1, "}, {epc: BEEF}]");
    measure(state, load_scenario(scenario, "bench").world, {request(a0::framing, 0x82, "")});
}

void identify_at_random_among(benchmark::State& state) {
    const std::string scenario = "readers: [{tag_order: random}]\n" + counted_tags(state.range(0));
    measure(state, load_scenario(scenario, "bench").world, {request(a0::framing, 0x82, "")});
}

void day_at_ten_rounds_a_second(benchmark::State& state) {
    const Scenario scenario = load_scenario(
        concat("readers: [{a0: {settings: {mode: timed}}}]\n", counted_tags(1)), "bench");
    for ([[maybe_unused]] auto iteration : state) {
        World world(scenario.world, calendar_start);
        const LocalClient host(world, std::vector<ReaderIndex>{0});
        while (!world.run_until(std::chrono::hours(24))) {
        }
        if (host.received().size() != std::size_t{864'000} * 17) {
            state.SkipWithError("records were lost");
        }
    }
}

void load_by_count(benchmark::State& state) {
    for ([[maybe_unused]] auto iteration : state) {
        World world(load_scenario(counted_tags(state.range(0)), "bench").world, calendar_start);
        benchmark::DoNotOptimize(world);
    }
}

// Runners start in the first half hour, and finish between the second hour and the sixth.
RowFiles marathon_list(std::int64_t runners) {
    std::string list = "Bib,Name,Start,Finish\n";
    for (std::int64_t bib = 1; bib <= runners; ++bib) {
        const std::int64_t share = bib * 7919 % runners;
        list += concat(bib, ",\"Runner, ", bib, "\",", 1'800'000 * bib / runners, "ms,",
                       7'200'000 + (14'000'000 * share / runners), "ms\n");
    }
    return {.read = [list](const std::string&) { return list; }};
}

constexpr std::string_view marathon = R"(
readers:
  - {name: start, dialect: a0, a0: {settings: {mode: timed, tag_mode: multi}}}
  - {name: finish, dialect: a0, a0: {settings: {mode: timed, tag_mode: multi}}}
tags: [{rows: list, name: "bib-{Bib}", epc: "decimal:{Bib}", at: []}]
timeline:
  - {rows: list, time: "{Start}", carry: {tag: "bib-{Bib}", through: start, for: 300ms..600ms}}
  - {rows: list, time: "{Finish}", carry: {tag: "bib-{Bib}", through: finish, for: 300ms..600ms}}
)";

void start_marathon(benchmark::State& state) {
    const RowFiles list = marathon_list(state.range(0));
    for ([[maybe_unused]] auto iteration : state) {
        World world(load_scenario(marathon, "bench", list).world, calendar_start);
        benchmark::DoNotOptimize(world);
    }
}

void run_marathon(benchmark::State& state) {
    const Scenario scenario = load_scenario(marathon, "bench", marathon_list(state.range(0)));
    for ([[maybe_unused]] auto iteration : state) {
        World world(scenario.world, calendar_start);
        const LocalClient host(world, std::vector<ReaderIndex>{0, 1});
        while (!world.run_until(std::chrono::hours(6))) {
        }
        // At each mat a runner meets three rounds or more.
        if (std::cmp_less(host.received().size(), state.range(0) * 2 * 3 * 17)) {
            state.SkipWithError("records were lost");
        }
    }
}

// NOLINTBEGIN: Google Benchmark's registration macros.
BENCHMARK(identify_in_demo);
BENCHMARK(mixed_commands_in_demo);
BENCHMARK(identify_among)->Arg(10)->Arg(100'000);
BENCHMARK(identify_at_random_among)->Arg(10)->Arg(100'000);
BENCHMARK_CAPTURE(ten_tags_among, read_by_epc, read_by_epc)->Arg(10)->Arg(100'000);
BENCHMARK_CAPTURE(ten_tags_among, list_by_mask, list_by_mask)->Arg(10)->Arg(100'000);
BENCHMARK_CAPTURE(any_tag_among, read_by_epc, read_by_epc)->Arg(10)->Arg(100'000);
BENCHMARK_CAPTURE(any_tag_among, list_by_mask, list_by_mask)->Arg(10)->Arg(100'000);
BENCHMARK(day_at_ten_rounds_a_second)->Unit(benchmark::kMillisecond);
BENCHMARK(load_by_count)->Arg(100'000)->Unit(benchmark::kMillisecond);
BENCHMARK(start_marathon)->Arg(50'000)->Arg(500'000)->Unit(benchmark::kMillisecond);
BENCHMARK(run_marathon)->Arg(50'000)->Arg(500'000)->Unit(benchmark::kMillisecond);
// NOLINTEND

}  // namespace
}  // namespace uhfsim

BENCHMARK_MAIN();
