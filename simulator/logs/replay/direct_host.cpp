#include "simulator/logs/replay/direct_host.hpp"

#include <utility>

#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {
namespace {

Description on_manual_clock(Description description) {
    description.clock.manual = true;
    description.clock.speed = 1.0;
    return description;
}

}  // namespace

DirectHost::DirectHost(Description description)
    : world_(on_manual_clock(std::move(description)), calendar_start) {
    for (const Reader& reader : world_.readers()) {
        cables_.emplace_back(world_, std::vector{reader.board().reader});
    }
    world_.journal().observe([this](const Event& event) {
        if (event.kind == EventKind::reply) {
            reply_ = copy_of(event.bytes);
        }
    });
}

const Firmware* DirectHost::firmware_for(ReaderIndex reader, ByteView request) const {
    for (const auto& firmware : world_.readers()[reader].firmwares()) {
        const auto frame = frame_in(firmware->framing(), request);
        if (frame && frame->head() == firmware->framing().dialect->request_head &&
            firmware->obeys(*frame)) {
            return firmware.get();
        }
    }
    return nullptr;
}

void DirectHost::advance_to(Micros time, Micros rounds_for) {
    if (world_.due() < time - rounds_for) {
        world_.skip_rounds_before(time - rounds_for);
    }
    while (!world_.run_until(time)) {
    }
    std::ranges::for_each(cables_, &LocalClient::clear_received);
}

Bytes DirectHost::ask(ReaderIndex reader, ByteView request) {
    LocalClient& cable = cables_[reader];
    if (cable.is_hung_up()) {
        cable.reconnect();
    }
    cable.send(request);
    return std::exchange(reply_, {});
}

}  // namespace uhfsim
