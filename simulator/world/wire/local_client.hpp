#pragma once

#include "simulator/world/world.hpp"

namespace uhfsim {

// A host in the same process, on a link of its own. The world outlives it.
class LocalClient final : private Peer {
public:
    LocalClient(World& world, std::vector<ReaderIndex> readers);
    // On a link that is already there.
    LocalClient(World& world, BusId bus);
    LocalClient(const LocalClient&) = delete;
    LocalClient& operator=(const LocalClient&) = delete;
    ~LocalClient() override;

    void send(ByteView bytes);

    // Says that a host is listening, which lets the world tell it why nothing comes.
    void listen() { world_.switchboard().start_listening(id_); }
    // What has come so far.
    ByteView received() const { return received_; }
    void clear_received() { received_.clear(); }
    Bytes take_received();

    BusId bus() const { return bus_; }
    // Makes it a serial port: bytes come at this rate, and `check_baud` acts on it.
    void set_baud(unsigned baud);
    std::optional<unsigned> baud() const override { return baud_; }
    void set_gets_records(bool gets_records);

    bool is_hung_up() const { return is_hung_up_; }
    // As a new client of the same link. What has come stays.
    void reconnect();

private:
    void write(ByteView bytes) override;
    void hang_up() override { is_hung_up_ = true; }
    std::size_t backlog() const override;
    bool is_a_host() const override { return false; }

    World& world_;
    BusId bus_;
    ClientId id_;
    Bytes received_;
    std::optional<unsigned> baud_;
    bool gets_records_ = true;
    bool is_hung_up_ = false;
};

}  // namespace uhfsim
