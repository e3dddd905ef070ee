#include "simulator/world/verdict/watchlist.hpp"

#include <utility>

namespace uhfsim {
namespace {

bool is_counted_by(const CountExpectation& expectation, const Watchlist::Message& message) {
    if (message.is_record) {
        return expectation.on_records &&
               (!expectation.reader || expectation.reader == message.reader);
    }
    return !expectation.on_records && expectation.reader == message.reader &&
           expectation.command.is(message.opcode, message.name);
}

bool is_next_in(const OrderExpectation& order, std::size_t position,
                const Watchlist::Message& message) {
    return !message.is_record && order.reader == message.reader &&
           position < order.commands.size() &&
           order.commands[position].is(message.opcode, message.name);
}

}  // namespace

Watchlist::Watchlist(std::span<const Expectation> expectations)
    : expectations_(expectations), watches_(expectations.size()) {
    for (std::size_t index = 0; index < expectations.size(); ++index) {
        const auto* const count = std::get_if<CountExpectation>(&expectations[index]);
        if (count != nullptr && !count->match.empty()) {
            by_match_[count->match.size()][characters_of(count->match)].push_back(index);
        } else if (std::holds_alternative<OrderExpectation>(expectations[index]) ||
                   (count != nullptr && follows(*count))) {
            unkeyed_.push_back(index);
        }
    }
}

void Watchlist::see_request(const Request& request, std::optional<ReaderIndex> reader) {
    see({.reader = reader,
         .opcode = request.frame.opcode(),
         .name = request.name(),
         .bytes = request.frame.bytes});
}

void Watchlist::see_record(ByteView id, ReaderIndex reader) {
    see({.reader = reader, .is_record = true, .bytes = id});
}

void Watchlist::see(const Message& message) {
    ++messages_;
    for (const std::size_t index : unkeyed_) {
        offer(index, message);
    }
    const std::string_view bytes = characters_of(message.bytes);
    for (const auto& [size, matches] : by_match_) {
        for (std::size_t start = 0; start + size <= bytes.size(); ++start) {
            const auto found = matches.find(bytes.substr(start, size));
            if (found == matches.end()) {
                continue;
            }
            for (const std::size_t index : found->second) {
                offer(index, message);
            }
        }
    }
}

void Watchlist::offer(std::size_t index, const Message& message) {
    Watch& watch = watches_[index];
    if (std::exchange(watch.last_message, messages_) == messages_) {
        return;
    }
    const auto* const order = std::get_if<OrderExpectation>(&expectations_[index]);
    const bool advances =
        order != nullptr ? is_next_in(*order, watch.progress, message)
                         : is_counted_by(std::get<CountExpectation>(expectations_[index]), message);
    watch.progress += advances ? 1 : 0;
}

}  // namespace uhfsim
