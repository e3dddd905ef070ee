#pragma once

#include "protocol/dialogue.hpp"
#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// A request, a record, or all the frames of a reply, in a log.
struct LoggedMessage {
    enum class Role : Byte {
        loose,  // A record, or a frame that answers no request.
        request,
        echo,
        reply,  // Also each record that a reply promises.
    };

    bool is_record() const { return turn.kind == MessageKind::record; }
    // The first, if a reply has several.
    Frame frame() const {
        return {framing, bytes.first(framing.format->promised_size(bytes).value_or(0))};
    }

    ByteView bytes;
    Framing framing;  // Of a frame: the first of its family.
    bool is_sound = true;
    Dialogue::Turn turn{MessageKind::record};
    Role role = Role::loose;
    std::size_t exchange = 0;  // For a request or a reply: its index in `Traffic::exchanges`.
};

// In order, with requests and echoes marked. A frame with a wrong checksum counts too, if it starts
// the gap between two sound messages.
std::vector<LoggedMessage> messages_in(const Log& log);

}  // namespace uhfsim
