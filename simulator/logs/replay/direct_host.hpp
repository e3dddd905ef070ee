#pragma once

#include <deque>

#include "simulator/world/wire/local_client.hpp"

namespace uhfsim {

// A world on a manual clock, with a host that has a cable to each reader and takes each reply at
// once, however long it would be on its way.
class DirectHost {
public:
    explicit DirectHost(Description description);

    World& world() { return world_; }
    // The firmware that would answer; null if the reader would not.
    const Firmware* firmware_for(ReaderIndex reader, ByteView request) const;

    // Leaves out all automatic rounds but those in the last `rounds_for` before `time`.
    void advance_to(Micros time, Micros rounds_for);
    // Empty if there is no reply.
    Bytes ask(ReaderIndex reader, ByteView request);

private:
    World world_;
    std::deque<LocalClient> cables_;
    Bytes reply_;
};

}  // namespace uhfsim
