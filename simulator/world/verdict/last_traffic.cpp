#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t recent_events = 10;

// What a reader that reads by itself gives in any number.
bool is_routine(const Event& event) {
    return event.kind == EventKind::record || event.kind == EventKind::wiegand ||
           event.kind == EventKind::relay || event.kind == EventKind::buzzer ||
           event.kind == EventKind::passage || event.name == "move";
}

bool is_bad_frame(const Event& event) {
    return event.kind == EventKind::request &&
           (!event.why.empty() || Request(Frame(event.framing, event.bytes)).flaw != Flaw::none);
}

// The reply to a bad frame says what is wrong with it.
bool tells_of_mishap(std::span<const Event> events, std::size_t index) {
    const Event& event = events[index];
    return event.kind == EventKind::noise || event.kind == EventKind::fault ||
           is_bad_frame(event) ||
           (event.kind == EventKind::reply && index > 0 && is_bad_frame(events[index - 1]));
}

}  // namespace

std::string traffic_excerpt(const World& world, std::span<const Event> events, std::size_t limit) {
    std::vector<bool> is_shown(events.size());
    std::size_t room = std::min(limit, events.size());
    const auto show_newest = [&](std::size_t count, auto fits) {
        for (std::size_t index = events.size(); index-- > 0 && count > 0 && room > 0;) {
            if (!is_shown[index] && fits(index)) {
                is_shown[index] = true;
                --count;
                --room;
            }
        }
    };
    const auto any = [](std::size_t) { return true; };
    const std::size_t quarter = (room + 3) / 4;
    show_newest(quarter, any);
    show_newest(quarter, [&](std::size_t index) { return tells_of_mishap(events, index); });
    show_newest(room, [&](std::size_t index) { return !is_routine(events[index]); });
    show_newest(room, any);

    std::string text;
    std::size_t left_out = 0;
    for (std::size_t index = 0; index < events.size(); ++index) {
        if (!is_shown[index]) {
            ++left_out;
            continue;
        }
        if (left_out > 0 && !text.empty()) {
            text += concat("... ", count_of(left_out, "more event"), "\n");
        }
        left_out = 0;
        text += format_event(events[index], world.reader_name(events[index].reader)) + "\n";
    }
    return text;
}

std::string recent_traffic(const World& world) {
    std::vector<Event> events;
    world.journal().for_each_after(0, [&](const Event& event) {
        if (!event.bytes.empty() || !event.why.empty()) {
            events.push_back(event);
        }
    });
    const std::string excerpt = traffic_excerpt(world, events, recent_events);
    return indented(excerpt.empty() ? "none\n" : excerpt, "  ");
}

}  // namespace uhfsim
