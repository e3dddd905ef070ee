#include "simulator/logs/exchanges/traffic.hpp"

#include <map>

#include "protocol/lookalike.hpp"
#include "protocol/request.hpp"
#include "simulator/logs/exchanges/loose_bytes.hpp"

namespace uhfsim {
namespace {

// Some listings reply with only a count, and then send so many records.
std::size_t records_promised(const Exchange& exchange, const Frame& reply) {
    if (reply.data.size() != 1 || !starts_with_request(exchange.framing, exchange.request)) {
        return 0;
    }
    const Command& command = *Request(Frame(exchange.framing, exchange.request)).command;
    return command.target == Target::listing && command.reply.size() == 1 ? reply.data[0] : 0;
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
    explicit Pairing(const Log& log) : log_(log), messages_(messages_in(log)) {}

    Traffic pair() {
        for (std::size_t index = 0; index < messages_.size(); ++index) {
            LoggedMessage& message = messages_[index];
            if (message.role == Role::request) {
                take_request(message);
            } else if (message.role == Role::echo && traffic_.first_echo.empty()) {
                traffic_.first_echo = message.bytes;
            }
            if (message.role != Role::loose) {
                message.exchange = traffic_.exchanges.size() - 1;
            } else if (!message.is_record()) {
                take_reply(index);
            }
        }
        for (auto& [key, unpaired] : unpaired_) {
            close(unpaired);
        }
        place_loose_bytes(log_, messages_, traffic_);
        find_records();
        return std::move(traffic_);
    }

private:
    using Role = LoggedMessage::Role;

    // A reader that reads by itself does not wait for a request. So if every record stands alone
    // ahead of a reply, those are only noise on the line.
    void find_records() {
        bool has_own_record = false;
        for (std::size_t index = 0; index < messages_.size(); ++index) {
            const LoggedMessage& message = messages_[index];
            if (message.role == Role::loose && message.is_record()) {
                traffic_.records.push_back(message.bytes);
                has_own_record = has_own_record || index + 1 == messages_.size() ||
                                 messages_[index + 1].role != Role::reply;
            }
        }
        if (!has_own_record) {
            traffic_.records.clear();
        }
    }

    Unpaired& unpaired_of(const LoggedMessage& message) {
        const Origin& origin = log_.origin_of(message.bytes);
        return unpaired_[{origin.reader, origin.connection, message.framing.format->family(),
                          message.turn.opcode}];
    }

    void take_request(const LoggedMessage& request) {
        const Origin& origin = log_.origin_of(request.bytes);
        Unpaired& unpaired = unpaired_of(request);
        if (!unpaired.exchanges.empty() &&
            (!unpaired.has_open_request() || unpaired.exchanges.back() < latest_answered_ ||
             origin.time - traffic_.exchanges[unpaired.exchanges.back()].time > latest_reply)) {
            close(unpaired);
        }
        unpaired.exchanges.push_back(traffic_.exchanges.size());
        traffic_.exchanges.push_back(
            {request.bytes, request.framing, {}, origin.time, origin.reader});
    }

    void take_reply(std::size_t index) {
        Unpaired& unpaired = unpaired_of(messages_[index]);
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
            attach(unpaired.exchanges[owners[index]], unpaired.replies[index].message);
        }
        unpaired = {};
    }

    void attach(std::size_t owner, std::size_t index) {
        if (!messages_[index].is_sound) {
            return;
        }
        Exchange& exchange = traffic_.exchanges[owner];
        messages_[index].role = Role::reply;
        messages_[index].exchange = owner;
        ByteView reply = messages_[index].bytes;
        const std::size_t end = std::min(
            index + 1 + records_promised(exchange, messages_[index].frame()), messages_.size());
        while (++index < end && messages_[index].bytes.begin() == reply.end() &&
               messages_[index].is_record()) {
            reply = {reply.begin(), messages_[index].bytes.end()};
            messages_[index].role = Role::reply;
            messages_[index].exchange = owner;
        }
        exchange.replies.push_back(reply);
    }

    const Log& log_;
    std::vector<LoggedMessage> messages_;
    std::map<std::tuple<std::size_t, std::size_t, unsigned, Byte>, Unpaired> unpaired_;
    std::size_t latest_answered_ = 0;
    Traffic traffic_;
};

}  // namespace

bool Exchange::lacks_reply() const {
    const Command* const command = Request(Frame(framing, request)).command;
    return replies.empty() && (command == nullptr || command->has_reply);
}

Traffic traffic_in(const Log& log) {
    return Pairing(log).pair();
}

bool Traffic::has_only_requests() const {
    const auto is_answered = [](const Exchange& exchange) { return !exchange.replies.empty(); };
    return records.empty() && std::ranges::none_of(exchanges, is_answered);
}

std::string explain_other_protocol(const Log& log, const Traffic& traffic) {
    if (!traffic.has_only_requests()) {
        return {};
    }
    for (const Exchange& exchange : traffic.exchanges) {
        // Address 0 reaches every reader, so a frame that fits with that address is one of ours.
        const ByteView request = exchange.request;
        const Frame frame(exchange.framing, request);
        const bool is_for_all = frame.address() == 0 && starts_with_request(frame.framing, request);
        if (const std::string_view why = explain_lookalike(request); !why.empty() && !is_for_all) {
            return concat(log.place_of(request), ": no reader answered, and ", why);
        }
    }
    return {};
}

}  // namespace uhfsim
