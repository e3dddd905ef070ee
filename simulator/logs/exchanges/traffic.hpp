#pragma once

#include "protocol/frame.hpp"
#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// A reply that comes later than this is to some other request.
inline constexpr Micros latest_reply = std::chrono::seconds(10);

// A request, and what came back. The views are of the log's bytes.
struct Exchange {
    // Some commands have none.
    bool lacks_reply() const;

    ByteView request;
    Framing framing;  // The first of the request's family.
    // Sound ones; several only from a bus. Each takes in the records that belong to it.
    std::vector<ByteView> replies;
    Micros time{};
    std::size_t reader = 0;  // As in `Origin`.

    ByteView before;   // Noise or records that came just ahead of the first reply.
    ByteView after;    // The same, at once behind the last.
    ByteView damaged;  // What came in place of a sound reply.
};

struct Traffic {
    // No sound reply, and no record.
    bool has_only_requests() const;

    std::vector<Exchange> exchanges;
    std::vector<ByteView> records;  // Those that the reader sent by itself.
    std::vector<ByteView> unasked;  // All bytes that belong to no exchange, records or not.
    ByteView first_echo;            // Empty unless the line gives every request back.
};

Traffic traffic_in(const Log& log);

// If nothing was answered and a request looks like one of another protocol: its place, and why.
// Otherwise empty.
std::string explain_other_protocol(const Log& log, const Traffic& traffic);

}  // namespace uhfsim
