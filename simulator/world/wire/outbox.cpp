#include "simulator/world/wire/outbox.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t piece_overhead = 16;
// A start bit, eight data bits and a stop bit, in microseconds at one baud.
constexpr std::int64_t byte_time_at_one_baud = 10'000'000;

}  // namespace

Micros time_to_send(std::size_t bytes, unsigned baud) {
    if (baud == 0) {
        return {};
    }
    return Micros(((static_cast<std::int64_t>(bytes) * byte_time_at_one_baud) + baud - 1) / baud);
}

Micros Outbox::next_release() const {
    Micros due = held_.empty() ? never : held_.begin()->first;
    if (!wire_.empty()) {
        const Piece& piece = wire_.front();
        const std::size_t next = piece.sender.whole_pieces ? piece.bytes.size() : wire_sent_ + 1;
        due = std::min(due, wire_start_ + time_to_send(next, piece.sender.paced_baud));
    }
    return due;
}

void Outbox::add(const OutgoingMessage& message, const Sender& sender, Micros now) {
    Micros& last = last_held_[sender.reader];
    Micros time = std::max(now + message.delay(), last);
    const ByteView bytes = message.bytes();
    for (std::size_t copy = 0; copy < message.copies(); ++copy) {
        std::size_t start = 0;
        for (const Split& split : message.splits()) {
            if (split.after > start && split.after < bytes.size()) {
                hold(time, {copy_of(bytes.first(split.after).subspan(start)), sender});
                // Capped, so that no number of huge gaps can overflow the clock.
                time = std::min(
                    time + time_to_send(split.after - start, sender.paced_baud) + split.gap,
                    never / 2);
                start = split.after;
            }
        }
        hold(time, {.bytes = copy_of(bytes.subspan(start)),
                    .sender = sender,
                    .receipt = message.is_record() ? message.receipt() : nullptr});
    }
    if (message.hangs_up()) {
        hold(time, {{}, sender, true});
    }
    last = time;
}

Micros Outbox::work_end(ReaderIndex reader) const {
    const auto end = work_ends_.find(reader);
    return end != work_ends_.end() ? end->second : Micros::zero();
}

void Outbox::lose_all_from(ReaderIndex reader, Micros now) {
    if (!wire_.empty() && wire_.front().sender.reader == reader) {
        wire_start_ = now;
        wire_sent_ = 0;
    }
    const auto is_lost = [&](const Piece& piece) {
        size_ -= piece.sender.reader == reader ? piece.bytes.size() + piece_overhead : 0;
        return piece.sender.reader == reader;
    };
    wire_.remove_if(is_lost);
    std::erase_if(held_, [&](const auto& entry) { return is_lost(entry.second); });
    last_held_.erase(reader);
    work_ends_.erase(reader);
}

void Outbox::hold(Micros time, Piece piece) {
    size_ += piece.bytes.size() + piece_overhead;
    held_.emplace(time, std::move(piece));
}

bool Outbox::release(Micros now, Peer& peer, SharedState& shared) {
    while (!held_.empty() && held_.begin()->first <= now) {
        if (wire_.empty()) {
            wire_start_ = now;
        }
        wire_.push_back(std::move(held_.begin()->second));
        held_.erase(held_.begin());
    }
    while (!wire_.empty() && transmit_first(now, peer)) {
        const Piece& piece = wire_.front();
        const bool hangs_up = piece.hangs_up;
        if (piece.receipt) {
            shared.count_record(*piece.receipt);
        }
        wire_start_ += time_to_send(piece.bytes.size(), piece.sender.paced_baud);
        wire_sent_ = 0;
        size_ -= piece.bytes.size() + piece_overhead;
        wire_.pop_front();
        if (hangs_up) {
            return true;
        }
    }
    return false;
}

bool Outbox::transmit_first(Micros now, Peer& peer) {
    const Piece& piece = wire_.front();
    std::size_t arrived = wire_sent_;
    while (arrived < piece.bytes.size() &&
           wire_start_ + time_to_send(arrived + 1, piece.sender.paced_baud) <= now) {
        ++arrived;
    }
    const bool is_complete = arrived == piece.bytes.size();
    if (arrived > wire_sent_ && (is_complete || !piece.sender.whole_pieces)) {
        peer.write(slice(piece.bytes, wire_sent_, arrived - wire_sent_));
        wire_sent_ = arrived;
    }
    return is_complete;
}

}  // namespace uhfsim
