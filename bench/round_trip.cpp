// The identify round trip, side by side with a bare epoll echo server and with libmodbus's server.

#include <modbus/modbus.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>

#include <cstdio>

#include "bench/harness.hpp"
#include "simulator/links/pty/pty_device.hpp"

namespace uhfsim::bench {
namespace {

constexpr int turns = 40;
constexpr int trips_per_turn = 500;

// Each reads six registers: twelve bytes, as many as an EPC.
constexpr std::array<Byte, 12> modbus_tcp_request{0, 1, 0, 0, 0, 6, 1, 3, 0, 0, 0, 6};
constexpr std::array<Byte, 8> modbus_rtu_request{1, 3, 0, 0, 0, 6, 0xC5, 0xC8};
constexpr std::size_t modbus_tcp_reply_size = 21;
constexpr std::size_t modbus_rtu_reply_size = 17;

Connection pty_connection() {
    Descriptor master;
    const PtyDevice device(default_baud, true, master);
    // In packet mode each read would start with a status byte, which these servers do not expect.
    int is_on = 0;
    ::ioctl(master.get(), TIOCPKT, &is_on);
    return {std::move(master), open_pty(device.path())};
}

void echo(int descriptor) {
    const int poller = ::epoll_create1(0);
    epoll_event event{EPOLLIN};
    ::epoll_ctl(poller, EPOLL_CTL_ADD, descriptor, &event);
    std::array<Byte, 4096> block{};
    while (::epoll_wait(poller, &event, 1, -1) >= 0) {
        const ssize_t size = ::read(descriptor, block.data(), block.size());
        write_all(descriptor, std::span(block).first(std::max<ssize_t>(size, 0)));
    }
}

void serve_modbus(int descriptor, bool is_tcp) {
    modbus_t* context = is_tcp ? modbus_new_tcp("127.0.0.1", 0)
                               : modbus_new_rtu("already open", default_baud, 'N', 8, 1);
    modbus_set_slave(context, 1);
    modbus_set_socket(context, descriptor);
    modbus_mapping_t* registers = modbus_mapping_new(0, 0, 6, 0);
    std::array<Byte, MODBUS_TCP_MAX_ADU_LENGTH> request{};
    for (int size = 0; (size = modbus_receive(context, request.data())) >= 0;) {
        modbus_reply(context, request.data(), size, registers);
    }
}

struct Contender {
    void take_turn() {
        for (int trip = 0; trip < trips_per_turn; ++trip) {
            const Clock::time_point start = Clock::now();
            write_all(link, request);
            read_exactly(link, reply_size);
            microseconds.push_back(Seconds(Clock::now() - start).count() * 1e6);
        }
    }

    const Process& server;
    int link;
    ByteView request;
    std::size_t reply_size;
    std::vector<double> microseconds;
};

void compare(const std::string& program, bool is_tcp, int server_processor) {
    const Served uhfsim(program, "");
    const Descriptor link = is_tcp ? connect_tcp(uhfsim.addresses("tcp").front())
                                   : open_pty(uhfsim.addresses("pty").front());
    const Connection to_echo = is_tcp ? tcp_connection() : pty_connection();
    const Connection to_modbus = is_tcp ? tcp_connection() : pty_connection();
    const Process echo_server([&] { echo(to_echo.server.get()); });
    const Process modbus_server([&] { serve_modbus(to_modbus.server.get(), is_tcp); });

    std::array contenders{
        Contender{uhfsim.process(), link.get(), identify_request, identify_reply_size},
        Contender{echo_server, to_echo.client.get(), identify_request, identify_request.size()},
        Contender{modbus_server, to_modbus.client.get(),
                  is_tcp ? ByteView(modbus_tcp_request) : ByteView(modbus_rtu_request),
                  is_tcp ? modbus_tcp_reply_size : modbus_rtu_reply_size}};
    for (const Contender& contender : contenders) {
        contender.server.pin_to(server_processor);
    }
    pin_self_to(0);
    // In turns, so that whatever else the machine does falls on all alike.
    for (int turn = 0; turn < turns; ++turn) {
        std::ranges::for_each(contenders, &Contender::take_turn);
    }
    pin_self_to(-1);

    const auto median = [&](std::size_t index) {
        return percentile(contenders[index].microseconds, 0.5);
    };
    std::printf("round trip, %s, %s: uhfsim %.1f us, echo %.1f us (%.2f x), libmodbus %.1f us\n",
                is_tcp ? "TCP" : "pty", server_processor == 0 ? "one core " : "two cores",
                median(0), median(1), median(0) / median(1), median(2));
}

}  // namespace

void measure_round_trips(const std::string& program) {
    for (const int server_processor : {1, 0}) {
        compare(program, true, server_processor);
        compare(program, false, server_processor);
    }
}

}  // namespace uhfsim::bench
