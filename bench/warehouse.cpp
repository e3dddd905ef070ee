// A thousand readers on their own ports, each sending ten records a second to a client.

#include <sys/epoll.h>
#include <sys/resource.h>

#include <cstdio>
#include <thread>

#include "bench/harness.hpp"
#include "simulator/control/client.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim::bench {
namespace {

constexpr std::size_t readers = 1000;
constexpr std::size_t record_size = 17;
constexpr std::chrono::milliseconds interval{100};
constexpr std::int64_t rounds = 200;

std::string warehouse() {
    std::string text = "readers:\n";
    std::string tags = "tags:\n";
    for (std::size_t reader = 0; reader < readers; ++reader) {
        text += concat("  - {name: r", reader,
                       ", dialect: a0, links: {tcp: 0}, a0: {settings: {mode: timed}}}\n");
        tags += concat("  - {epc: 300833B2DDD9014000000001, at: r", reader, "/1}\n");
    }
    return text + tags;
}

// When the world's clock started, by ours. It errs early, which makes records look later.
Clock::time_point clock_origin(const Served& uhfsim) {
    const std::string url = uhfsim.addresses("control").front();
    const Endpoint control = parse_endpoint(url.substr(url.rfind('/') + 1)).value_or(Endpoint());
    Clock::time_point origin;
    for (int attempt = 0; attempt < 20; ++attempt) {
        const Clock::time_point asked = Clock::now();
        const std::string body = call_control_api(control, {"POST", "/v1/actions", "[]"}).body;
        origin = std::max(origin, asked - Micros(std::stoll(body.substr(body.find(':') + 1))));
    }
    return origin;
}

void listen_to(const char* name, const Process& sender, std::span<const Descriptor> clients,
               Clock::time_point origin) {
    sender.pin_to(1);
    pin_self_to(0);
    const Descriptor poller(::epoll_create1(0));
    for (const Descriptor& client : clients) {
        epoll_event event{EPOLLIN, {.fd = client.get()}};
        ::epoll_ctl(poller.get(), EPOLL_CTL_ADD, client.get(), &event);
    }
    const Clock::time_point start = Clock::now();
    const std::int64_t first_round = ((start - origin) / interval) + 5;
    const Seconds time_before = sender.processor_time();
    std::vector<double> lateness_ms;
    std::array<epoll_event, 64> events{};
    std::array<Byte, 4096> block{};
    while (Clock::now() < origin + ((first_round + rounds) * interval)) {
        const int ready = ::epoll_wait(poller.get(), events.data(), events.size(), 100);
        for (const epoll_event& event : std::span(events).first(std::max(ready, 0))) {
            const ssize_t size = ::read(event.data.fd, block.data(), block.size());
            const auto elapsed = Clock::now() - origin;
            // Several in one read are those of several rounds.
            for (std::int64_t age = 0; age < size / std::int64_t{record_size}; ++age) {
                const std::int64_t round = (elapsed / interval) - age;
                if (round >= first_round && round < first_round + rounds) {
                    lateness_ms.push_back(Seconds(elapsed - (round * interval)).count() * 1e3);
                }
            }
        }
    }
    const double load = (sender.processor_time() - time_before) / (Clock::now() - start);
    pin_self_to(-1);
    std::printf(
        "%zu readers, %s: %zu of %zu records, %.1f%% of a core, %.0f MB; "
        "late by %.1f ms (median), %.1f ms (99%%)\n",
        readers, name, lateness_ms.size(), readers * rounds, load * 100, sender.megabytes("VmHWM"),
        percentile(lateness_ms, 0.5), percentile(lateness_ms, 0.99));
}

void measure_uhfsim(const std::string& program) {
    const Served uhfsim(program, warehouse());
    std::vector<Descriptor> clients;
    for (const std::string& address : uhfsim.addresses("tcp")) {
        clients.push_back(connect_tcp(address));
    }
    listen_to("uhfsim", uhfsim.process(), clients, clock_origin(uhfsim));
}

// What the kernel allows: a loop that does nothing but write to each socket when a round is due.
void measure_bare_writes() {
    std::vector<Descriptor> servers;
    std::vector<Descriptor> clients;
    for (std::size_t reader = 0; reader < readers; ++reader) {
        Connection connection = tcp_connection();
        servers.push_back(std::move(connection.server));
        clients.push_back(std::move(connection.client));
    }
    const Clock::time_point origin = Clock::now();
    const Process sender([&] {
        const std::array<Byte, record_size> record{};
        for (Clock::time_point due = origin;; due += interval) {
            std::this_thread::sleep_until(due);
            for (const Descriptor& server : servers) {
                write_all(server.get(), record);
            }
        }
    });
    listen_to("bare writes", sender, clients, origin);
}

}  // namespace

void measure_warehouse(const std::string& program) {
    rlimit files{};
    ::getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    ::setrlimit(RLIMIT_NOFILE, &files);
    measure_uhfsim(program);
    measure_bare_writes();
}

}  // namespace uhfsim::bench
