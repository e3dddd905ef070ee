#include "simulator/logs/reading/connections.hpp"

#include <map>

#include "protocol/message_start.hpp"

namespace uhfsim {
namespace {

// A sound message, or what one packet or call has between two of those.
struct Segment {
    std::size_t line;
    const Log* direction;
    std::size_t connection;
    ByteView bytes;
};

void add_segments(const Log& direction, std::size_t connection, std::vector<Segment>& segments) {
    for (ByteView rest = direction.bytes; !rest.empty();) {
        const ByteView message = first_sound_message(rest);
        std::vector<ByteView> parts = direction.pieces_of({rest.begin(), message.begin()});
        if (!message.empty()) {
            parts.push_back(message);
        }
        for (const ByteView part : parts) {
            segments.push_back({direction.origin_of(part).line, &direction, connection, part});
        }
        rest = {message.end(), rest.end()};
    }
}

}  // namespace

bool TracedConnection::has_reader_traffic() const {
    // Random bytes pass for about 2% frames.
    constexpr std::size_t least_share = 4;
    return std::ranges::any_of(directions, [](const Log& direction) {
        return least_share * count_sound_bytes(direction.bytes) > direction.bytes.size();
    });
}

Log merge_connections(std::span<const TracedConnection> connections) {
    std::vector<Segment> segments;
    std::map<std::string, std::size_t> readers;
    Log log{.readers = {}};
    for (std::size_t index = 0; index < connections.size(); ++index) {
        if (readers.try_emplace(connections[index].reader, readers.size()).second) {
            log.readers.push_back(connections[index].reader);
        }
        for (const Log& direction : connections[index].directions) {
            add_segments(direction, index, segments);
        }
    }
    if (log.readers.size() <= 1) {
        log.readers = {""};
    }
    std::ranges::stable_sort(segments, {}, &Segment::line);
    const Log* previous = nullptr;
    for (const Segment& segment : segments) {
        if (previous != nullptr && previous != segment.direction) {
            log.breaks.push_back(log.bytes.size());
        }
        previous = segment.direction;
        for (const ByteView piece : segment.direction->pieces_of(segment.bytes)) {
            Origin origin = segment.direction->origin_of(piece);
            origin.reader = readers[connections[segment.connection].reader];
            origin.connection = segment.connection;
            log.append(std::move(origin), piece);
        }
    }
    return log;
}

}  // namespace uhfsim
