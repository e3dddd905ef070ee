#include "protocol/proven_framing.hpp"

#include "protocol/dialogue.hpp"
#include "protocol/message_start.hpp"
#include "protocol/request.hpp"

namespace uhfsim {
namespace {

// One dialect's empty list reads as another's list of a tag with no EPC.
bool is_likely_reading(const Explanation& reading) {
    const auto is_empty_entry = [](const LabelledField& field) {
        return field.name == "EPC bytes" && field.bytes[0] == 0;
    };
    return reading.fits_command && std::ranges::none_of(reading.fields, is_empty_entry);
}

// Where frames have a head, a host's requests tell its dialect soon enough.
bool proves_framing(Framing framing, const Frame& frame, MessageKind kind) {
    if (kind == MessageKind::request) {
        return starts_with_request(framing, frame.bytes);
    }
    return !framing.format->has_head() && framing.format == frame.framing.format &&
           is_likely_reading(explain_frame(Frame(framing, frame.bytes), kind));
}

// Empty if the frame fits several dialects, or none.
std::optional<Framing> only_fitting_framing(const Frame& frame, MessageKind kind) {
    std::optional<Framing> found;
    for (const Framing framing : framings()) {
        if ((found && found->dialect == framing.dialect) || !proves_framing(framing, frame, kind)) {
            continue;
        }
        if (found) {
            return std::nullopt;
        }
        found = framing;
    }
    return found;
}

}  // namespace

Framing first_proven_framing(ByteView stream) {
    Dialogue dialogue;
    while (!stream.empty()) {
        const ByteView message = first_sound_message(stream);
        stream = {message.end(), stream.end()};
        const Framing first = message.empty() ? Framing() : message_at(message).framing;
        if (first.dialect == nullptr ||
            std::ranges::count(dialects(), first.format->family(), &Dialect::family) < 2) {
            continue;
        }
        const Frame frame(first, message);
        const Dialogue::Turn turn = dialogue.turn_of(frame);
        dialogue.take(frame, turn);
        if (const auto framing = only_fitting_framing(frame, turn.kind)) {
            return *framing;
        }
    }
    return {};
}

}  // namespace uhfsim
