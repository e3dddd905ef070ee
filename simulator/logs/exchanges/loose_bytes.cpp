#include "simulator/logs/exchanges/loose_bytes.hpp"

#include "protocol/message_start.hpp"
#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

constexpr Micros at_once = std::chrono::milliseconds(5);

bool starts_with_record(ByteView bytes) {
    const MessageStart start = message_at(bytes);
    return start.sound_size > 0 &&
           (start.framing.dialect == nullptr ||
            Dialogue().turn_of({start.framing, bytes.first(start.sound_size)}).kind ==
                MessageKind::record);
}

class LooseBytes {
public:
    LooseBytes(const Log& log, Traffic& traffic) : log_(log), traffic_(traffic) {}

    // `bytes` lie between two messages that have a role, of which either may be missing.
    void place(ByteView bytes, const LoggedMessage* previous, const LoggedMessage* next) {
        if (next != nullptr && next->role == Role::reply && can_join(bytes, *next) &&
            exchange_of(*next).replies.front().data() == next->bytes.data()) {
            exchange_of(*next).before = bytes;
            return;
        }
        if (previous != nullptr && previous->role == Role::reply) {
            const ByteView soon = start_of(bytes, *previous, at_once);
            if (can_join(soon, *previous) &&
                exchange_of(*previous).replies.back().end() == bytes.begin()) {
                exchange_of(*previous).after = soon;
                bytes = bytes.subspan(soon.size());
            }
        } else if (previous != nullptr && exchange_of(*previous).replies.empty()) {
            const ByteView answer = start_of(bytes, *previous, latest_reply);
            if (can_join(answer, *previous) && !starts_with_record(bytes)) {
                exchange_of(*previous).damaged = answer;
                bytes = bytes.subspan(answer.size());
            }
        }
        for (const ByteView piece : log_.pieces_of(bytes)) {
            if (!log_.origin_of(piece).was_ignored) {
                traffic_.unasked.push_back(piece);
            }
        }
    }

private:
    using Role = LoggedMessage::Role;

    Exchange& exchange_of(const LoggedMessage& message) {
        return traffic_.exchanges[message.exchange];
    }

    // Those of `bytes` that came within `time` of the message's end.
    ByteView start_of(ByteView bytes, const LoggedMessage& message, Micros time) const {
        const Micros limit = log_.origin_of(message.bytes.last(1)).time + time;
        for (const ByteView piece : log_.pieces_of(bytes)) {
            if (log_.origin_of(piece).time >= limit) {
                return {bytes.begin(), piece.begin()};
            }
        }
        return bytes;
    }

    bool can_join(ByteView bytes, const LoggedMessage& message) const {
        const Origin& own = log_.origin_of(message.bytes);
        const auto is_on_its_line = [&](ByteView piece) {
            const Origin& origin = log_.origin_of(piece);
            return !origin.was_ignored && origin.connection == own.connection &&
                   origin.reader == own.reader;
        };
        return bytes.size() <= limits::bytes_to_send &&
               std::ranges::all_of(log_.pieces_of(bytes), is_on_its_line);
    }

    const Log& log_;
    Traffic& traffic_;
};

}  // namespace

void place_loose_bytes(const Log& log, std::span<const LoggedMessage> messages, Traffic& traffic) {
    LooseBytes loose(log, traffic);
    ByteView rest = log.bytes;
    const LoggedMessage* previous = nullptr;
    for (const LoggedMessage& message : messages) {
        if (message.role == LoggedMessage::Role::loose) {
            continue;
        }
        if (rest.begin() != message.bytes.begin()) {
            loose.place({rest.begin(), message.bytes.begin()}, previous, &message);
        }
        rest = {message.bytes.end(), rest.end()};
        previous = &message;
    }
    if (!rest.empty()) {
        loose.place(rest, previous, nullptr);
    }
}

}  // namespace uhfsim
