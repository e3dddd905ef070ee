// A warm world answers commands without allocating, journal and all.

#include <cstdlib>
#include <iostream>
#include <new>

#include "protocol/a0/dialect.hpp"
#include "protocol/hex.hpp"
#include "protocol/m100/dialect.hpp"
#include "protocol/request.hpp"
#include "protocol/uhf288/dialect.hpp"
#include "protocol/vf747/dialect.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/world/wire/local_client.hpp"

namespace {

std::size_t allocations = 0;

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(std::max<std::size_t>(size, 1))) {
        return memory;
    }
    throw std::bad_alloc();
}

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    ++allocations;
    return std::malloc(std::max<std::size_t>(size, 1));
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept {
    std::free(memory);
}

int main() {
    using namespace uhfsim;
    constexpr std::string_view scenario = R"(
        readers: [{a0: {settings: {tag_mode: multi}}}, {dialect: vf747, tag_order: random},
                  {dialect: uhf18}, {dialect: uhf288}, {dialect: m100}]
        tags:
          - {epc: 300833B2DDD9014000000000, count: 20, access_password: "12345678"}
          - {type: 6b, id: E0044BDF23010000}
          - {type: 6d, id: "0102030405060708"})";
    World world(load_scenario(scenario, "test").world, calendar_start);
    LocalClient host(world, std::vector<ReaderIndex>{0, 1, 2, 3, 4});

    // Every command, whether it succeeds or fails; then noise and a bad checksum.
    Bytes requests;
    for (const Framing framing : {a0::framing, vi83::plain, vf747::plain, uhf18::framing,
                                  uhf288::framing, m100::dialect.framing()}) {
        for (const Command& command : commands_of(framing).all()) {
            append_frame(requests, {framing, framing.format->request_head, command.opcode},
                         parse_hex(command.example).bytes);
        }
    }
    requests.insert(requests.end(), {0x01, 0xA0, 0x03, 0x82, 0x00, 0x00});

    std::size_t reply_bytes = 0;
    const auto allocations_in = [&](int passes) {
        const std::size_t before = allocations;
        for (int pass = 0; pass < passes; ++pass) {
            // In two pieces, so that a frame is partial and its timeout is set.
            host.send(ByteView(requests).first(3));
            host.send(ByteView(requests).subspan(3));
            reply_bytes += host.received().size();
            host.clear_received();
        }
        return allocations - before;
    };
    // Each is several times what fills the journal.
    const std::size_t cold = allocations_in(5000);
    const std::size_t warm = allocations_in(2000);
    std::cout << cold << " allocations while cold, " << warm << " once warm\n";
    return cold > 0 && reply_bytes > 0 && warm == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
