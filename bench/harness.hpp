#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "simulator/links/descriptor.hpp"
#include "simulator/world/description.hpp"

// For measuring the built program from outside, as its users meet it.
namespace uhfsim::bench {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

inline constexpr std::array<Byte, 5> identify_request{0xA0, 0x03, 0x82, 0x00, 0xDB};
inline constexpr std::size_t identify_reply_size = 18;

// A child process, which is stopped with this.
class Process {
public:
    explicit Process(const std::function<void()>& work);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    // Waits for its end.
    bool ends_well() const;
    void pin_to(int processor) const;
    // A line of /proc/PID/status, such as VmRSS.
    double megabytes(std::string_view name) const;
    Seconds processor_time() const;

private:
    pid_t pid_;
};

// `uhfsim serve`, up to its ready line.
class Served {
public:
    // An empty scenario stands for the demo.
    Served(const std::string& program, const std::string& scenario);

    const Process& process() const { return *process_; }
    Seconds time_to_ready() const { return time_to_ready_; }
    // From the ready line: "control", or a link of each reader.
    std::vector<std::string> addresses(std::string_view key) const;

private:
    std::unique_ptr<Process> process_;
    Seconds time_to_ready_{};
    std::string ready_line_;
};

struct Connection {
    Descriptor server;
    Descriptor client;
};

// Over loopback, with both ends in this process.
Connection tcp_connection();

// A negative number lets it run anywhere.
void pin_self_to(int processor);
Descriptor connect_tcp(const std::string& address);
Descriptor open_pty(const std::string& path);
void read_exactly(int descriptor, std::size_t size);
double percentile(std::vector<double> values, double share);

// One file each.
void measure_logs(const std::string& program);
void measure_round_trips(const std::string& program);
void measure_sweep(const std::string& program);
void measure_warehouse(const std::string& program);

}  // namespace uhfsim::bench
