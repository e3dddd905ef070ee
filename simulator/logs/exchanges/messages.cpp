#include "simulator/logs/exchanges/messages.hpp"

#include <map>

#include "protocol/message_start.hpp"

namespace uhfsim {
namespace {

// A copy that comes later than this is the host's second try.
constexpr Micros latest_echo = std::chrono::milliseconds(100);

void split_into_messages(ByteView bytes, std::vector<LoggedMessage>& messages) {
    while (!bytes.empty()) {
        const ByteView sound = first_sound_message(bytes);
        ByteView gap(bytes.begin(), sound.begin());
        while (const auto damaged = likely_frame(gap)) {
            messages.push_back({damaged->bytes, damaged->framing, false});
            gap = gap.subspan(damaged->bytes.size());
        }
        if (!sound.empty()) {
            messages.push_back({sound, message_at(sound).framing});
        }
        bytes = {sound.end(), bytes.end()};
    }
}

bool continues(const LoggedMessage& reply, const LoggedMessage& next) {
    return reply.turn.goes_on && next.turn.kind == MessageKind::reply &&
           next.turn.opcode == reply.turn.opcode && next.bytes.begin() == reply.bytes.end();
}

// Finds what each frame is, and joins the frames of one reply.
std::vector<LoggedMessage> with_turns(const Log& log, std::span<const LoggedMessage> found) {
    std::map<std::pair<std::size_t, std::size_t>, Dialogue> lines;
    std::vector<LoggedMessage> messages;
    messages.reserve(found.size());
    for (LoggedMessage message : found) {
        if (message.framing.dialect != nullptr) {
            const Origin& origin = log.origin_of(message.bytes);
            Dialogue& dialogue = lines[{origin.reader, origin.connection}];
            message.turn = dialogue.turn_of(message.frame());
            dialogue.take(message.frame(), message.turn);
        }
        if (message.turn.kind == MessageKind::request) {
            message.role = LoggedMessage::Role::request;
        }
        if (!messages.empty() && continues(messages.back(), message)) {
            message.bytes = {messages.back().bytes.begin(), message.bytes.end()};
            message.is_sound = message.is_sound && messages.back().is_sound;
            messages.pop_back();
        }
        messages.push_back(message);
    }
    return messages;
}

bool could_echo(const Log& log, ByteView request, ByteView next) {
    return same_bytes(next, request) &&
           log.origin_of(next).connection == log.origin_of(request).connection &&
           log.origin_of(next).time - log.origin_of(request).time <= latest_echo;
}

// A line echoes every request or none. Without times, one copy alone could be a second try.
void mark_echoes(const Log& log, std::span<LoggedMessage> messages) {
    std::vector<LoggedMessage*> echoes;
    std::size_t without_echo = 0;
    for (std::size_t index = 0; index < messages.size() && without_echo <= 1; ++index) {
        const ByteView request = messages[index].bytes;
        if (messages[index].role != LoggedMessage::Role::request) {
            continue;
        }
        if (index + 1 < messages.size() && could_echo(log, request, messages[index + 1].bytes)) {
            echoes.push_back(&messages[++index]);
        } else if (index + 1 < messages.size()) {
            ++without_echo;  // One is allowed, as the log may start with an echo.
        }
    }
    const bool is_timed = !log.origins.back().stamp.empty();
    if (!log.is_journal && without_echo <= 1 && echoes.size() > without_echo + (is_timed ? 0 : 1)) {
        for (LoggedMessage* echo : echoes) {
            echo->role = LoggedMessage::Role::echo;
        }
    }
}

}  // namespace

std::vector<LoggedMessage> messages_in(const Log& log) {
    std::vector<LoggedMessage> messages;
    for (const ByteView stretch : log.stretches()) {
        split_into_messages(stretch, messages);
    }
    std::erase_if(messages, [&](const LoggedMessage& message) {
        return log.is_journal && log.origin_of(message.bytes).was_ignored;
    });
    messages = with_turns(log, messages);
    mark_echoes(log, messages);
    return messages;
}

}  // namespace uhfsim
