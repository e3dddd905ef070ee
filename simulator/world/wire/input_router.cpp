#include "simulator/world/wire/input_router.hpp"

#include <utility>

#include "protocol/lookalike.hpp"

namespace uhfsim {
namespace {

std::optional<Misuse> misuse_of(Flaw flaw) {
    switch (flaw) {
        case Flaw::bad_checksum:
            return Misuse::bad_checksum;
        case Flaw::unknown_command:
            return Misuse::unknown_command;
        case Flaw::wrong_length:
            return Misuse::wrong_length;
        default:
            return std::nullopt;
    }
}

}  // namespace

InputRouter::InputRouter(SharedState& shared, Switchboard& switchboard, std::span<Reader> readers,
                         ClientId client)
    : shared_(shared),
      switchboard_(switchboard),
      readers_(readers),
      id_(client),
      client_(switchboard.client(client)),
      bus_(switchboard.bus(client_.bus)),
      client_baud_(bus_.checks_baud ? client_.peer->baud() : std::nullopt) {}

void InputRouter::take_next(ByteView& input) {
    if (const std::string_view why = why_unheard(); !why.empty()) {
        switchboard_.lose_input(id_, std::exchange(input, {}), why);
        return;
    }
    if (!is_understood()) {
        const Sentence why("the client is at ", client_baud_.value_or(0),
                           " baud, but the reader is at ",
                           readers_[bus_.spec.readers.front()].board().baud);
        switchboard_.drop_partial(id_, why.view());
        switchboard_.ignore(id_, Misuse::noise, std::exchange(input, {}), why.view());
        return;
    }
    if (rouse_sleepers()) {
        const ByteView first = std::exchange(input, input.subspan(1)).first(1);
        switchboard_.lose_input(id_, first,
                                "this byte woke the reader from its sleep, and was lost; a host "
                                "sends a spare byte first");
        return;
    }
    const bool starts_afresh = client_.decoder.partial().empty();
    const ByteView all = input;
    const auto [found, bytes] = client_.decoder.next(input);
    if (found == FrameDecoder::Found::frame) {
        take_frame(bytes);
    } else if (found == FrameDecoder::Found::noise) {
        // Noise ends at any byte that could be a head, even inside what explains it.
        switchboard_.ignore(id_, Misuse::noise, bytes,
                            explain_noise(starts_afresh ? all : bytes).view());
    }
}

std::string_view InputRouter::why_unheard() const {
    if (client_.is_hung_up || bus_.is_gone()) {
        return "the link had been disconnected";
    }
    if (client_.is_half_open) {
        return "the connection was half-open";
    }
    for (const ReaderIndex reader : bus_.spec.readers) {
        if (!readers_[reader].is_down()) {
            return {};
        }
    }
    return readers_[bus_.spec.readers.front()].why_down();
}

bool InputRouter::rouse_sleepers() {
    bool has_listener = false;
    for (const ReaderIndex index : bus_.spec.readers) {
        Reader& reader = readers_[index];
        if (reader.is_asleep()) {
            reader.rouse();
        } else {
            has_listener = has_listener || !reader.is_down();
        }
    }
    return !has_listener;
}

bool InputRouter::is_understood() const {
    return !client_baud_ || std::ranges::any_of(bus_.spec.readers, [&](ReaderIndex reader) {
        return readers_[reader].understands(client_baud_);
    });
}

void InputRouter::take_frame(ByteView bytes) {
    std::optional<Request> taken;  // As the last reader that answered saw it.
    bool is_sound = false;
    bool is_lost = false;
    for (const ReaderIndex index : bus_.spec.readers) {
        ++shared_.air.effort;
        Reader& reader = readers_[index];
        Firmware* const firmware = reader.firmware_for(bytes, client_baud_);
        if (firmware == nullptr ||
            !firmware->obeys(firmware->framing().format->address_of(bytes))) {
            continue;
        }
        if (reader.is_down()) {
            shared_.log({.kind = EventKind::noise,
                         .reader = index,
                         .bytes = bytes,
                         .why = reader.why_down()});
            is_lost = true;
            continue;
        }
        const Request& request = taken.emplace(firmware->framing(), bytes);
        reader.answer(*firmware, request, id_);
        is_sound = is_sound || !misuse_of(request.flaw);
    }
    if (!taken) {
        if (!is_lost) {
            take_unanswered(bytes);
        }
        return;
    }
    shared_.tally.count_sent(*taken);
    if (is_sound) {
        client_.excused_until = {};
    } else {
        count_flaw(*taken);
    }
}

void InputRouter::take_unanswered(ByteView bytes) {
    for (const ReaderIndex index : bus_.spec.readers) {
        Reader& reader = readers_[index];
        const Firmware* firmware = reader.firmware_for(bytes, client_baud_);
        if (firmware == nullptr) {
            continue;
        }
        const Request request(Frame(firmware->framing(), bytes));
        const std::string_view term = request.frame.framing.dialect->address_term;
        Sentence why("no reply, as the frame is for ", term, " ",
                     request.frame.address().value_or(0));
        why.append(bus_.spec.readers.size() == 1
                       ? Sentence(" and the reader is ", term, " ", firmware->address()).view()
                       : ", which no reader on this link has");
        if (request.flaw == Flaw::wrong_length) {
            why.add("; ", explain_flaw(request).view());
        } else if (const auto foreign =
                       request.flaw == Flaw::bad_checksum
                           ? switchboard_.explain_foreign_request(client_.bus, bytes)
                           : std::nullopt) {
            why.add("; ", foreign->view());
        } else if (const auto lookalike = explain_lookalike(bytes); !lookalike.empty()) {
            why.add("; ", lookalike);
        }
        shared_.log({.kind = EventKind::request,
                     .reader = index,
                     .framing = request.frame.framing,
                     .command = request.frame.opcode(),
                     .name = request.name(),
                     .bytes = bytes,
                     .why = why.view()});
        count_flaw(request);
        return;
    }
    switchboard_.ignore(id_, Misuse::noise, bytes,
                        "no reader of this dialect is at the client's baud rate");
}

void InputRouter::count_flaw(const Request& request) {
    if (const Dialect* const other = other_dialect_of(request)) {
        switchboard_.note_other_dialect(client_.bus, other->framing());
    } else if (request.flaw == Flaw::bad_checksum) {
        switchboard_.explain_foreign_request(client_.bus, request.frame.bytes);
    }
    if (const auto misuse = misuse_of(request.flaw);
        misuse && shared_.now >= client_.excused_until) {
        shared_.tally.count_misuse(*misuse, request.frame.bytes, explain_flaw(request).view());
    }
}

Sentence InputRouter::explain_noise(ByteView bytes) {
    if (const auto why = switchboard_.explain_foreign_request(client_.bus, bytes)) {
        return *why;
    }
    const std::string_view lookalike = explain_lookalike(bytes);
    return Sentence(lookalike.empty() ? "these bytes start no frame" : lookalike);
}

}  // namespace uhfsim
