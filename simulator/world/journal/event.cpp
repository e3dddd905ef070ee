#include "simulator/world/journal/event.hpp"

#include "protocol/stream_scanner.hpp"
#include "protocol/text.hpp"

namespace uhfsim {

std::string format_seconds(Micros time) {
    constexpr int micros_per_second = 1'000'000;
    const std::string fraction = concat(micros_per_second + (time.count() % micros_per_second));
    return concat(time.count() / micros_per_second, ".", fraction.substr(1));
}

std::vector<Explanation> explain_event(const Event& event) {
    if (event.kind == EventKind::request) {
        return {explain_frame(Frame(event.framing, event.bytes), MessageKind::request)};
    }
    if (event.kind != EventKind::reply && event.kind != EventKind::record) {
        return {};
    }
    const bool is_reply = event.kind == EventKind::reply;
    auto parts = explain_sent(event.bytes, event.framing,
                              is_reply ? MessageKind::reply : MessageKind::record);
    for (Explanation& part : parts) {
        if (event.command) {
            name_after_request(part, *event.command, event.name);
        }
    }
    return parts;
}

std::string format_event(const Event& event, std::string_view reader_name) {
    std::string line = concat(format_seconds(event.time), " ", reader_name);
    if (event.bytes.empty()) {
        line += concat(" * ", event.kind_name(), event.name.empty() ? "" : " ", event.name);
    } else {
        const bool is_inbound = event.kind == EventKind::request || event.kind == EventKind::noise;
        line += concat(is_inbound ? " > " : " < ", Hex{event.bytes, " "}, " ");
    }
    if (event.kind == EventKind::noise) {
        line += " ignored";
    }
    std::string_view separator = " ";
    for (const Explanation& part : explain_event(event)) {
        line += concat(separator, part.summary());
        separator = "; ";
    }
    if (!event.detail.empty()) {
        line += concat(": ", event.detail);
    }
    if (!event.tag.empty()) {
        line += concat(" (", event.tag, ")");
    }
    if (!event.why.empty()) {
        line += concat(" -- ", event.why);
    }
    return line;
}

}  // namespace uhfsim
