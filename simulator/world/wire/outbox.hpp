#pragma once

#include <list>
#include <map>

#include "simulator/world/shared_state.hpp"

namespace uhfsim {

// No time at all for a rate of zero.
Micros time_to_send(std::size_t bytes, unsigned baud);

// One client's output that waits for its time. A reader's messages keep their order, one reader's
// delay holds up no other, and paced messages take turns on the wire.
class Outbox {
public:
    bool empty() const { return size_ == 0; }
    // In bytes of memory, roughly. Even a piece with no bytes counts.
    std::size_t size() const { return size_; }
    Micros due() const { return empty() ? never : next_release(); }

    struct Sender {
        ReaderIndex reader = 0;
        unsigned paced_baud = 0;    // Zero: at once.
        bool whole_pieces = false;  // A paced piece arrives with its last byte, as a datagram must.
    };

    void add(const OutgoingMessage& message, const Sender& sender, Micros now);
    // When a reader is done with the long queue of commands that this client has sent it, if any.
    Micros work_end(ReaderIndex reader) const;
    void set_work_end(ReaderIndex reader, Micros time) { work_ends_[reader] = time; }
    // What has started to leave is cut short.
    void lose_all_from(ReaderIndex reader, Micros now);

    // Writes what is due. True if it is then time to hang up.
    bool release(Micros now, Peer& peer, SharedState& shared);

private:
    struct Piece {
        Bytes bytes;
        Sender sender;
        bool hangs_up = false;
        std::shared_ptr<Receipt> receipt;  // If the piece ends a record.
    };

    Micros next_release() const;
    void hold(Micros time, Piece piece);
    // False while some of the first piece on the wire is still to come.
    bool transmit_first(Micros now, Peer& peer);

    std::multimap<Micros, Piece> held_;
    std::map<ReaderIndex, Micros> last_held_;
    std::map<ReaderIndex, Micros> work_ends_;
    std::list<Piece> wire_;
    Micros wire_start_{};  // Of the first piece.
    std::size_t wire_sent_ = 0;
    std::size_t size_ = 0;
};

}  // namespace uhfsim
