#include <fcntl.h>
#include <cstdio>

#include "bench/harness.hpp"

namespace uhfsim::bench {

// The host is a shell that sends one request and reads one byte, and its own time counts too.
void measure_sweep(const std::string& program) {
    constexpr int mutations = 198;
    constexpr int clean_runs = 2;
    const std::string count = concat(mutations);
    const char* const host =
        R"(exec 3<>"$UHFSIM_PTY"; printf '\240\3\152\0\363' >&3; head -c1 <&3)";
    const Clock::time_point start = Clock::now();
    const Process process([&] {
        ::dup2(::open("/dev/null", O_WRONLY), STDOUT_FILENO);
        ::execl(program.c_str(), "uhfsim", "sweep", "--only", "mutate", "--mutations",
                count.c_str(), "--", "sh", "-c", host, nullptr);
    });
    if (!process.ends_well()) {
        throw std::runtime_error("uhfsim sweep failed");
    }
    std::printf("sweep: %.1f ms for each run, with its host\n",
                Seconds(Clock::now() - start).count() * 1e3 / (mutations + clean_runs));
}

}  // namespace uhfsim::bench
