#pragma once

#include <vector>

#include "protocol/explain.hpp"

namespace uhfsim {

// Follows the frames of one line, to tell what each is. In some dialects only that can tell:
// `05 00 25 00 FD 30` can be a request, and also the reply to that request.
//
// A frame's framing may be any of its family. The frames' bytes outlive the dialogue.
class Dialogue {
public:
    struct Turn {
        MessageKind kind = MessageKind::request;
        Byte opcode = 0;                      // For a reply, that of its request.
        bool goes_on = false;                 // More frames of the same reply may follow.
        std::optional<std::size_t> answered;  // Its request's position among those that wait.
    };

    // What the frame would be, if it came next.
    Turn turn_of(const Frame& frame) const;
    void take(const Frame& frame, const Turn& turn);

private:
    std::optional<Turn> as_reply(const Frame& frame) const;
    void take_request(const Frame& request);

    std::vector<Frame> waiting_;
    // A request may get more frames, of a list or from other readers, until the host speaks again.
    std::optional<Frame> still_answered_;
    bool has_reader_spoken_ = false;
};

}  // namespace uhfsim
