#include "simulator/logs/exchanges/traffic.hpp"

#include <map>

#include "protocol/message_start.hpp"
#include "protocol/request.hpp"

namespace uhfsim {
namespace {

// A reply that comes later than this is to some other request.
constexpr Micros longest_wait = std::chrono::seconds(10);

struct Message {
    ByteView bytes;
    bool is_sound = true;
    bool is_part_of_reply = false;
};

const Dialect& dialect_with_head(Byte head) {
    return **std::ranges::find_if(dialects(),
                                  [&](const Dialect* dialect) { return has_head(*dialect, head); });
}

bool is_request(ByteView message) {
    return dialect_with_head(message[0]).request_head == message[0];
}

// A frame with a wrong checksum counts too, if it starts the gap between two sound messages.
std::vector<Message> split(ByteView bytes) {
    std::vector<Message> messages;
    while (!bytes.empty()) {
        const ByteView sound = first_sound_message(bytes);
        for (ByteView gap(bytes.begin(), sound.begin());
             gap.size() > address_offset && is_frame_head(gap[0]);) {
            const std::size_t size = frame_prefix_size + gap[length_offset];
            if (size <= address_offset || size > gap.size()) {
                break;
            }
            messages.push_back({gap.first(size), false});
            gap = gap.subspan(size);
        }
        if (!sound.empty()) {
            messages.push_back({sound});
        }
        bytes = {sound.end(), bytes.end()};
    }
    return messages;
}

// Some listings reply with only a count, and then send so many records.
std::size_t records_promised(ByteView request, ByteView reply) {
    const Dialect& dialect = dialect_with_head(request[0]);
    const Framing framing{&dialect, true};
    if (dialect.has_plain_frames || !starts_with_request(framing, request) ||
        reply[length_offset] != min_length(framing) + 1) {
        return 0;
    }
    return Request(Frame(framing, request)).command->target == Target::listing
               ? Frame(framing, reply).data[0]
               : 0;
}

// The requests and replies of one opcode, for as long as it is in doubt which belong together.
struct Unpaired {
    struct Reply {
        std::size_t message;
        std::size_t requests_before;
    };

    bool has_open_request() const { return replies.size() < exchanges.size(); }

    std::vector<std::size_t> exchanges;
    std::vector<Reply> replies;
};

class Pairing {
public:
    explicit Pairing(const Log& log) : log_(log), messages_(split(log.bytes)) {}

    Traffic pair() {
        for (std::size_t index = 0; index < messages_.size(); ++index) {
            const ByteView bytes = messages_[index].bytes;
            if (!is_frame_head(bytes[0]) || log_.origin_of(bytes).was_ignored) {
                continue;
            }
            if (is_request(bytes)) {
                take_request(bytes);
            } else {
                take_reply(index);
            }
        }
        for (auto& [key, unpaired] : unpaired_) {
            close(unpaired);
        }
        for (const Message& message : messages_) {
            if (!message.is_part_of_reply && !is_frame_head(message.bytes[0]) &&
                !log_.origin_of(message.bytes).was_ignored) {
                traffic_.records.push_back(message.bytes);
            }
        }
        return std::move(traffic_);
    }

private:
    Unpaired& unpaired_of(ByteView frame) {
        return unpaired_[{log_.origin_of(frame).reader, dialect_with_head(frame[0]).request_head,
                          frame[opcode_offset]}];
    }

    void take_request(ByteView request) {
        const Origin& origin = log_.origin_of(request);
        Unpaired& unpaired = unpaired_of(request);
        if (!unpaired.exchanges.empty() &&
            (!unpaired.has_open_request() || unpaired.exchanges.back() < latest_answered_ ||
             origin.time - traffic_.exchanges[unpaired.exchanges.back()].time > longest_wait)) {
            close(unpaired);
        }
        unpaired.exchanges.push_back(traffic_.exchanges.size());
        traffic_.exchanges.push_back({request, {}, origin.time, origin.reader});
    }

    void take_reply(std::size_t index) {
        Unpaired& unpaired = unpaired_of(messages_[index].bytes);
        if (unpaired.exchanges.empty()) {
            return;
        }
        latest_answered_ = std::max(
            latest_answered_,
            unpaired.exchanges[std::min(unpaired.replies.size(), unpaired.exchanges.size() - 1)]);
        const bool is_repeated =
            !unpaired.replies.empty() &&
            same_bytes(messages_[unpaired.replies.back().message].bytes, messages_[index].bytes);
        if (unpaired.has_open_request() || !is_repeated) {
            unpaired.replies.push_back({index, unpaired.exchanges.size()});
        }
    }

    // Replies keep their order. From the back, that tells a host that sends ahead from one that has
    // lost a reply. Those beyond the count of requests are of other readers on a bus.
    void close(Unpaired& unpaired) {
        std::size_t next = unpaired.exchanges.size();
        std::vector<std::size_t> owners(unpaired.replies.size());
        for (std::size_t index = unpaired.replies.size(); index-- > 0;) {
            const std::size_t latest = std::min(next, unpaired.replies[index].requests_before);
            owners[index] = std::max<std::size_t>(latest, 1) - 1;
            next = index < latest ? owners[index] : latest;
        }
        for (std::size_t index = 0; index < owners.size(); ++index) {
            attach(traffic_.exchanges[unpaired.exchanges[owners[index]]],
                   unpaired.replies[index].message);
        }
        unpaired = {};
    }

    void attach(Exchange& exchange, std::size_t index) {
        if (!messages_[index].is_sound) {
            return;
        }
        ByteView reply = messages_[index].bytes;
        const std::size_t end =
            std::min(index + 1 + records_promised(exchange.request, reply), messages_.size());
        while (++index < end && messages_[index].bytes.begin() == reply.end() &&
               !is_frame_head(messages_[index].bytes[0])) {
            reply = {reply.begin(), messages_[index].bytes.end()};
            messages_[index].is_part_of_reply = true;
        }
        exchange.replies.push_back(reply);
    }

    const Log& log_;
    std::vector<Message> messages_;
    std::map<std::tuple<std::size_t, Byte, Byte>, Unpaired> unpaired_;
    std::size_t latest_answered_ = 0;
    Traffic traffic_;
};

}  // namespace

Traffic traffic_in(const Log& log) {
    return Pairing(log).pair();
}

}  // namespace uhfsim
