#include "simulator/logs/reading/capture/capture_log.hpp"

#include <map>

#include "protocol/dialogue.hpp"
#include "protocol/message_start.hpp"
#include "protocol/text.hpp"
#include "simulator/logs/reading/capture/packet.hpp"
#include "simulator/logs/reading/connections.hpp"
#include "simulator/scenario/document/document.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {
namespace {

struct CapturedPart {
    std::int64_t position = 0;  // In its direction's stream.
    Origin origin;
    ByteView bytes;
};

// All packets between two sockets.
struct Conversation {
    void add(const Payload& payload, Origin origin) {
        const std::size_t side = payload.from == ends[0] ? 0 : 1;
        std::vector<CapturedPart>& own = parts[side];
        if (payload.is_cut && cut_packet == 0) {
            cut_packet = origin.line;
        }
        if (payload.bytes.empty()) {
            return;
        }
        // Sequence numbers wrap round, so only the step from the last one counts.
        std::int64_t position = own.empty() ? 0 : own.back().position;
        if (!own.empty()) {
            position += payload.sequence
                            ? static_cast<std::int32_t>(*payload.sequence - sequences[side])
                            : std::ssize(own.back().bytes);
        }
        sequences[side] = payload.sequence.value_or(0);
        own.push_back({position, std::move(origin), payload.bytes});
    }

    std::array<SocketAddress, 2> ends;
    std::optional<std::uint32_t> opening_sequence;  // If the first end is known to have dialled.
    std::array<std::vector<CapturedPart>, 2> parts;
    std::array<std::uint32_t, 2> sequences{};
    std::size_t cut_packet = 0;
};

// Puts segments in order, and takes each byte once however often it was sent.
Log reassemble(std::vector<CapturedPart> parts, const std::string& source) {
    std::ranges::stable_sort(parts, {}, &CapturedPart::position);
    Log stream;
    std::int64_t next = parts.empty() ? 0 : parts.front().position;
    for (CapturedPart& part : parts) {
        if (part.position > next && stream.doubts.empty()) {
            stream.doubts.push_back(concat(source, ": warning: the capture lacks ",
                                           part.position - next, " bytes before packet ",
                                           part.origin.line));
        }
        const auto repeated =
            static_cast<std::size_t>(std::max<std::int64_t>(next - part.position, 0));
        next = std::max(next, part.position + std::ssize(part.bytes));
        stream.append(std::move(part.origin), slice(part.bytes, repeated, part.bytes.size()));
    }
    return stream;
}

bool starts_with_a_request(const Log& stream) {
    const ByteView first = first_sound_message(stream.bytes);
    const Framing framing = first.empty() ? Framing() : message_at(first).framing;
    return framing.dialect != nullptr &&
           Dialogue().turn_of({framing, first}).kind == MessageKind::request;
}

std::string name_of_reader(const Conversation& conversation, const TracedConnection& connection) {
    const bool has_second_asked = starts_with_a_request(connection.directions[1]);
    const bool is_first = !connection.directions[0].bytes.empty() &&
                          (!starts_with_a_request(connection.directions[0]) &&
                           (has_second_asked || connection.directions[1].bytes.empty()));
    const SocketAddress& reader = conversation.ends[is_first ? 0 : 1];
    // A reader that dials has a new port each time.
    return is_first && conversation.opening_sequence ? reader.host
                                                     : concat(reader.host, ":", reader.port);
}

// "12:26:40.010000", in UTC.
std::string time_of_day(Micros since_1970) {
    const std::string text = format_calendar_time(CalendarTime(since_1970));
    return text.substr(text.find('T') + 1);
}

std::vector<Conversation> conversations_in(std::span<const CapturedPacket> packets) {
    std::vector<Conversation> conversations;
    std::map<std::tuple<SocketAddress, SocketAddress, bool>, std::size_t> latest;
    Micros now{};
    for (std::size_t index = 0; index < packets.size(); ++index) {
        now = std::max(now, packets[index].time - packets.front().time);
        const auto payload = payload_of(packets[index]);
        if (!payload) {
            continue;
        }
        const auto [low, high] = std::minmax(payload->from, payload->to);
        const auto [known, is_new] = latest.try_emplace({low, high, payload->sequence.has_value()});
        const auto opening = payload->opens_connection ? payload->sequence : std::nullopt;
        if (is_new || (opening && opening != conversations[known->second].opening_sequence)) {
            known->second = conversations.size();
            conversations.push_back({{payload->from, payload->to}, opening});
        }
        conversations[known->second].add(*payload,
                                         {0, index + 1, time_of_day(packets[index].time), now});
    }
    return conversations;
}

}  // namespace

std::optional<Log> read_capture_log(ByteView file, const std::string& source) {
    const auto capture = read_capture_file(file);
    if (!capture) {
        return std::nullopt;
    }
    std::vector<TracedConnection> connections;
    std::vector<std::string> doubts;
    std::size_t cut_packet = 0;
    for (const Conversation& conversation : conversations_in(capture->packets)) {
        TracedConnection connection{
            {reassemble(conversation.parts[0], source), reassemble(conversation.parts[1], source)}};
        if (!connection.has_reader_traffic()) {
            continue;
        }
        cut_packet = cut_packet != 0 ? cut_packet : conversation.cut_packet;
        for (const Log& direction : connection.directions) {
            doubts.insert(doubts.end(), direction.doubts.begin(), direction.doubts.end());
        }
        connection.reader = name_of_reader(conversation, connection);
        connections.push_back(std::move(connection));
    }
    if (cut_packet != 0) {
        throw InputError(concat(source, ": packet ", cut_packet,
                                " was cut short; capture whole packets, as with tcpdump -s 0"));
    }
    if (connections.empty()) {
        throw InputError(concat(
            source, ": none of its ", count_of(capture->packets.size(), "packet"),
            " is TCP or UDP with a reader's frames. For a USB or serial port, log the host with "
            "`strace -tt -xx -s 4096`, or export the data from the capture as hex"));
    }
    Log log = merge_connections(connections);
    log.unit = "packet";
    log.doubts = std::move(doubts);
    if (capture->is_cut) {
        log.doubts.push_back(concat(source, ": warning: the file breaks off after packet ",
                                    capture->packets.size()));
    }
    return log;
}

}  // namespace uhfsim
