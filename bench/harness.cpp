#include "bench/harness.hpp"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>

#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim::bench {
namespace {

void pin(pid_t process, int processor) {
    cpu_set_t set;
    CPU_ZERO(&set);
    for (int index = 0; index < CPU_SETSIZE; ++index) {
        if (processor < 0 || index == processor) {
            CPU_SET(index, &set);
        }
    }
    ::sched_setaffinity(process, sizeof set, &set);
}

}  // namespace

Process::Process(const std::function<void()>& work) : pid_(::fork()) {
    if (pid_ < 0) {
        throw_errno("fork");
    }
    if (pid_ == 0) {
        work();
        ::_exit(EXIT_FAILURE);
    }
}

Process::~Process() {
    ::kill(pid_, SIGTERM);
    ::waitpid(pid_, nullptr, 0);
}

bool Process::ends_well() const {
    siginfo_t end{};
    return ::waitid(P_PID, pid_, &end, WEXITED | WNOWAIT) == 0 && end.si_status == 0;
}

void Process::pin_to(int processor) const {
    pin(pid_, processor);
}

double Process::megabytes(std::string_view name) const {
    std::ifstream status(concat("/proc/", pid_, "/status"));
    std::string word;
    while (status >> word && word != concat(name, ":")) {
    }
    double kibibytes = 0;
    status >> kibibytes;
    return kibibytes * 1024 / 1e6;
}

Seconds Process::processor_time() const {
    clockid_t clock{};
    timespec time{};
    if (::clock_getcpuclockid(pid_, &clock) != 0 || ::clock_gettime(clock, &time) != 0) {
        throw_errno("the processor time of ", pid_);
    }
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

Served::Served(const std::string& program, const std::string& scenario) {
    const Descriptor file(::memfd_create("scenario", 0));
    const std::string path = concat("/proc/self/fd/", file.get());
    std::array<int, 2> ends{};
    if (!write_all(file.get(), bytes_of(scenario)) || ::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw_errno("cannot start ", program);
    }
    const Descriptor output(ends[0]);
    const Clock::time_point start = Clock::now();
    process_ = std::make_unique<Process>([&] {
        ::dup2(ends[1], STDOUT_FILENO);
        ::execl(program.c_str(), "uhfsim", "serve", "--json",
                scenario.empty() ? nullptr : path.c_str(), nullptr);
    });
    ::close(ends[1]);
    std::array<char, 4096> block{};
    while (!ready_line_.ends_with('\n')) {
        const ssize_t size = ::read(output.get(), block.data(), block.size());
        if (size <= 0) {
            throw std::runtime_error("uhfsim gave no ready line");
        }
        ready_line_.append(block.data(), size);
    }
    time_to_ready_ = Clock::now() - start;
}

std::vector<std::string> Served::addresses(std::string_view key) const {
    const std::string mark = concat("\"", key, "\":\"");
    std::vector<std::string> found;
    for (auto at = ready_line_.find(mark); at != std::string::npos;
         at = ready_line_.find(mark, at)) {
        at += mark.size();
        found.push_back(ready_line_.substr(at, ready_line_.find('"', at) - at));
    }
    return found;
}

void pin_self_to(int processor) {
    pin(0, processor);
}

Descriptor connect_tcp(const std::string& address) {
    const Endpoint endpoint = parse_endpoint(address).value_or(Endpoint());
    const sockaddr_in target{AF_INET, htons(endpoint.port), {htonl(INADDR_LOOPBACK)}};
    Descriptor socket(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
    const int on = 1;
    ::setsockopt(socket.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (::connect(socket.get(), reinterpret_cast<const sockaddr*>(&target), sizeof target) != 0) {
        throw_errno("cannot connect to ", address);
    }
    return socket;
}

Connection tcp_connection() {
    const Descriptor listener(::socket(AF_INET, SOCK_STREAM, 0));
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    const int on = 1;
    ::setsockopt(listener.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (::bind(listener.get(), generic, size) != 0 || ::listen(listener.get(), 1) != 0 ||
        ::getsockname(listener.get(), generic, &size) != 0) {
        throw_errno("cannot listen");
    }
    Descriptor client = connect_tcp(concat(ntohs(address.sin_port)));
    return {Descriptor(::accept(listener.get(), nullptr, nullptr)), std::move(client)};
}

Descriptor open_pty(const std::string& path) {
    Descriptor port(::open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
    if (!port.is_open()) {
        throw_errno("cannot open ", path);
    }
    return port;
}

void read_exactly(int descriptor, std::size_t size) {
    std::array<Byte, 65536> block;
    while (size > 0) {
        const ssize_t taken = ::read(descriptor, block.data(), std::min(size, block.size()));
        if (taken <= 0) {
            throw std::runtime_error("the server has gone");
        }
        size -= taken;
    }
}

double percentile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

}  // namespace uhfsim::bench
