// decode, learn and replay on long logs.

#include <fcntl.h>
#include <sys/mman.h>

#include <cstdio>

#include "bench/harness.hpp"
#include "protocol/frame.hpp"
#include "protocol/summed_frame.hpp"
#include "simulator/world/journal/event.hpp"

namespace uhfsim::bench {
namespace {

constexpr std::size_t tag_count = 50;

// How a host prints its `index`th frame.
using LogForm = std::string (*)(std::size_t index, ByteView frame);

std::string as_timed_line(std::size_t index, ByteView frame) {
    const Micros time = index * std::chrono::milliseconds(25);
    return concat(format_seconds(time),
                  index % 2 == 0 ? " DEBUG TX: " : " DEBUG RX: ", Hex{frame, " "}, "\n");
}

std::string as_signed_decimals(std::size_t /*index*/, ByteView frame) {
    std::string line;
    for (const Byte byte : frame) {
        line += concat(line.empty() ? "[" : ", ", static_cast<int>(static_cast<signed char>(byte)));
    }
    return line + "]\n";
}

std::string as_byte_to_a_line(std::size_t /*index*/, ByteView frame) {
    return concat(Hex{frame, "\n"}, "\n");
}

Bytes identify_reply(std::size_t tag) {
    Bytes reply{0xE0, 0x10, 0x82, 0x00, 0x01, 0x30, 0x08, 0x33,         0xB2,
                0xDD, 0xD9, 0x01, 0x40, 0x00, 0x00, 0x00, low_byte(tag)};
    reply.push_back(sum_to_zero(reply));
    return reply;
}

std::string make_log(LogForm form, std::size_t size) {
    std::string log;
    for (std::size_t exchange = 0; log.size() < size; ++exchange) {
        log += form(2 * exchange, identify_request);
        log += form((2 * exchange) + 1, identify_reply(exchange % tag_count));
    }
    return log;
}

// A host lists a gate's field ten times a second, and each second another tag is there.
std::string make_gate_log(std::size_t size) {
    constexpr std::array<Byte, 8> list_request{0x40, 0x06, 0xEE, 0x01, 0x00, 0x00, 0x00, 0xCB};
    constexpr std::size_t listings_per_second = 10;
    std::string log;
    for (std::size_t exchange = 0; log.size() < size; ++exchange) {
        const std::size_t tag = exchange / listings_per_second;
        Bytes reply{0xF0, 0x10, 0xEE, 0x01, 0x06, 0x30, 0x08,
                    0x33, 0xB2, 0xDD, 0xD9, 0x01, 0x40, 0x00};
        reply.insert(reply.end(), {low_byte(tag >> 16), low_byte(tag >> 8), low_byte(tag)});
        reply.push_back(sum_to_zero(reply));
        log += as_timed_line(4 * exchange, list_request) + as_timed_line((4 * exchange) + 1, reply);
    }
    return log;
}

Seconds time_command(const std::string& program, const char* command, const std::string& log) {
    const Descriptor file(::memfd_create("log", 0));
    const std::string path = concat("/proc/self/fd/", file.get());
    if (!write_all(file.get(), bytes_of(log))) {
        throw_errno("cannot write a log");
    }
    const Clock::time_point start = Clock::now();
    const Process process([&] {
        ::dup2(::open("/dev/null", O_WRONLY), STDOUT_FILENO);
        const bool takes_option = std::string_view(command) == "decode";
        const std::string argument = concat(takes_option ? "--file=" : "", path);
        ::execl(program.c_str(), "uhfsim", command, argument.c_str(), nullptr);
    });
    if (!process.ends_well()) {
        throw std::runtime_error(concat("uhfsim ", command, " failed"));
    }
    return Clock::now() - start;
}

void time_commands(const std::string& program, const char* name, const std::string& log) {
    std::printf("%zu MB of %s:", log.size() / 1'000'000, name);
    for (const char* command : {"decode", "learn", "replay"}) {
        std::printf(" %s %.1f s", command, time_command(program, command, log).count());
    }
    std::printf("\n");
}

}  // namespace

void measure_logs(const std::string& program) {
    for (const std::size_t size : {10'000'000, 20'000'000}) {
        time_commands(program, "timed lines of hex", make_log(as_timed_line, size));
        time_commands(program, "signed decimals", make_log(as_signed_decimals, size));
        time_commands(program, "a byte to a line", make_log(as_byte_to_a_line, size));
        time_commands(program, "a gate's listings", make_gate_log(size));
    }
}

}  // namespace uhfsim::bench
