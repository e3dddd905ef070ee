// The built program, measured from outside: bench_program UHFSIM [PART]

#include <cstdio>
#include <iostream>
#include <thread>

#include "bench/harness.hpp"

namespace uhfsim::bench {
namespace {

void measure_start(const std::string& program) {
    std::vector<double> milliseconds(100);
    std::ranges::generate(milliseconds,
                          [&] { return Served(program, "").time_to_ready().count() * 1e3; });

    const Served uhfsim(program, "");
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    const Seconds before = uhfsim.process().processor_time();
    std::this_thread::sleep_for(std::chrono::seconds(3));
    std::printf(
        "start to ready: %.1f ms (median), %.1f MB resident; %.0f us of processor in 3 s idle\n",
        percentile(milliseconds, 0.5), uhfsim.process().megabytes("VmHWM"),
        (uhfsim.process().processor_time() - before).count() * 1e6);
}

void measure_pipelining(const std::string& program) {
    constexpr std::size_t batch_size = 1000;
    constexpr std::size_t batches = 10'000;
    constexpr std::size_t batches_ahead = 4;
    Bytes batch;
    for (std::size_t index = 0; index < batch_size; ++index) {
        batch.insert(batch.end(), identify_request.begin(), identify_request.end());
    }
    const Served uhfsim(program, "");
    const Descriptor link = connect_tcp(uhfsim.addresses("tcp").front());
    const Clock::time_point start = Clock::now();
    for (std::size_t index = 0; index < batches + batches_ahead; ++index) {
        if (index < batches) {
            write_all(link.get(), batch);
        }
        if (index >= batches_ahead) {
            read_exactly(link.get(), batch_size * identify_reply_size);
        }
    }
    std::printf("pipelined on one TCP link: %.1f million commands a second\n",
                batches * batch_size / Seconds(Clock::now() - start).count() / 1e6);
}

void measure_loading(const std::string& program) {
    const auto report = [&](const char* how, std::size_t count, const std::string& scenario) {
        const Served uhfsim(program, scenario);
        std::printf("start with %7zu tags %s: %.3f s, %.0f MB\n", count, how,
                    uhfsim.time_to_ready().count(), uhfsim.process().megabytes("VmHWM"));
    };
    for (const std::size_t count : {100'000, 1'000'000}) {
        report("by count", count,
               concat("tags: [{epc: 300833B2DDD9014000000000, count: ", count, "}]"));
    }
    for (const std::size_t count : {25'000, 50'000, 100'000, 200'000}) {
        std::string scenario = "tags:\n";
        for (std::size_t index = 0; index < count; ++index) {
            scenario +=
                concat("  - {name: t", index, ", epc: 300833B2DDD90140", 10'000'000 + index, "}\n");
        }
        report("listed", count, scenario);
    }
}

}  // namespace
}  // namespace uhfsim::bench

int main(int argc, char** argv) {
    using namespace uhfsim::bench;
    const std::vector<std::string> words(argv, argv + argc);
    if (words.size() < 2) {
        std::cerr << "Usage: bench_program UHFSIM "
                     "[start|round-trip|pipelining|loading|logs|sweep|warehouse]\n";
        return 2;
    }
    try {
        for (const auto& [name, measure] :
             {std::pair{"start", &measure_start}, std::pair{"round-trip", &measure_round_trips},
              std::pair{"pipelining", &measure_pipelining}, std::pair{"loading", &measure_loading},
              std::pair{"logs", &measure_logs}, std::pair{"sweep", &measure_sweep},
              std::pair{"warehouse", &measure_warehouse}}) {
            if (words.size() == 2 || words[2] == name) {
                measure(words[1]);
            }
        }
    } catch (const std::exception& error) {
        std::cerr << "bench_program: " << error.what() << '\n';
        return 1;
    }
    return 0;
}
