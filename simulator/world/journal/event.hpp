#pragma once

#include "protocol/explain.hpp"
#include "protocol/wiegand.hpp"
#include "simulator/firmware/time.hpp"
#include "tagmodel/tag.hpp"

namespace uhfsim {

enum class EventKind : Byte {
    request,
    reply,
    record,
    wiegand,
    relay,
    buzzer,
    noise,
    fault,
    action,
    link,
    passage
};

inline constexpr std::array<std::string_view, 11> event_kind_names{
    "request", "reply", "record", "wiegand", "relay",  "buzzer",
    "noise",   "fault", "action", "link",    "passage"};

// One entry of the journal. Its views live for the call that it is passed to.
struct Event {
    std::string_view kind_name() const { return event_kind_names[static_cast<std::size_t>(kind)]; }

    EventKind kind = EventKind::link;
    std::optional<ReaderIndex> reader;  // Empty for what concerns the whole world.
    Framing framing;  // With no dialect, unless it is a request, a reply or a record.
    std::optional<Byte> command;
    std::string_view name;  // Never dangles.
    ByteView bytes;
    std::string_view why;
    std::string_view detail;  // For Wiegand, the bits.
    std::string_view tag;     // The name of a record's, or a passage's.
    PulseTiming pulses;
    std::uint64_t seq = 0;
    Micros time{};
};

// "12.000500"
std::string format_seconds(Micros time);

// The frames and records in an event's bytes; none for an event that is not traffic.
std::vector<Explanation> explain_event(const Event& event);

// A line of the trace, with no newline.
std::string format_event(const Event& event, std::string_view reader_name);

}  // namespace uhfsim
