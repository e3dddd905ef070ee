#pragma once

#include "simulator/world/wire/outgoing_message.hpp"
#include "simulator/world/wire/peer.hpp"

namespace uhfsim {

// A reply or a record, once it has been handed to the links. It lives for one call.
struct SentMessage {
    ReaderIndex reader = 0;
    Framing framing;
    const Request* request = nullptr;  // Null for a record.
    const OutgoingMessage& message;
    std::span<const Fault* const> faults;
    const BusSpec* link = nullptr;  // One on which a client was there for it, if any.
    bool is_for_api = false;
};

}  // namespace uhfsim
