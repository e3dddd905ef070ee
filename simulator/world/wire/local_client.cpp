#include "simulator/world/wire/local_client.hpp"

#include <utility>

#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

// A local host cannot read while the clock is being advanced, so it gets a far larger buffer than
// the kernel gives a socket.
constexpr std::size_t buffer_size = 64 * limits::mebibyte;

}  // namespace

LocalClient::LocalClient(World& world, std::vector<ReaderIndex> readers)
    : LocalClient(world, world.switchboard().add_bus({.type = "local",
                                                      .address = "link",
                                                      .readers = std::move(readers),
                                                      .can_be_half_open = true})) {}

LocalClient::LocalClient(World& world, BusId bus)
    : world_(world), bus_(bus), id_(world.switchboard().connect(bus, *this)) {}

LocalClient::~LocalClient() {
    world_.switchboard().leave(id_);
}

void LocalClient::send(ByteView bytes) {
    while (!bytes.empty()) {
        world_.receive(id_, bytes);
    }
}

Bytes LocalClient::take_received() {
    return std::exchange(received_, {});
}

void LocalClient::reconnect() {
    world_.switchboard().leave(id_);
    id_ = world_.switchboard().connect(bus_, *this);
    is_hung_up_ = false;
    set_gets_records(gets_records_);
    if (baud_) {
        set_baud(*baud_);
    }
}

void LocalClient::set_baud(unsigned baud) {
    baud_ = baud;
    world_.switchboard().set_paced_baud(id_, baud);
}

void LocalClient::set_gets_records(bool gets_records) {
    gets_records_ = gets_records;
    world_.switchboard().set_gets_records(id_, gets_records && !is_hung_up_);
}

void LocalClient::write(ByteView bytes) {
    received_.insert(received_.end(), bytes.begin(), bytes.end());
}

std::size_t LocalClient::backlog() const {
    return received_.size() - std::min(received_.size(), buffer_size);
}

}  // namespace uhfsim
