#pragma once

#include "protocol/dialect.hpp"
#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// A frame or a record in a log.
struct LoggedMessage {
    enum class Role : Byte {
        loose,  // A record, or a frame that answers no request.
        request,
        echo,
        reply,  // Also each record that a reply promises.
    };

    bool is_frame() const { return framing.dialect != nullptr; }
    Frame frame() const { return {framing, bytes}; }

    ByteView bytes;
    Framing framing;  // Of a frame: the first of its family.
    bool is_sound = true;
    Role role = Role::loose;
    std::size_t exchange = 0;  // For a request or a reply: its index in `Traffic::exchanges`.
};

// In order, with requests and echoes marked. A frame with a wrong checksum counts too, if it starts
// the gap between two sound messages.
std::vector<LoggedMessage> messages_in(const Log& log);

}  // namespace uhfsim
