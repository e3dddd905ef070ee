#include <utility>

#include "simulator/world/wire/switchboard.hpp"

// The part of Switchboard that tells why a host and its reader do not get along.
namespace uhfsim {
namespace {

constexpr Micros listening_patience = std::chrono::seconds(2);

}  // namespace

void Switchboard::start_listening(ClientId id) {
    Client& client = clients_[id];
    if (buses_[client.bus].needs_listener_note && client.listening_deadline == never) {
        client.listening_deadline = shared_.now + listening_patience;
        schedule(id);
    }
}

std::string Switchboard::explain_silence(const Client& client) const {
    if (client.listening_deadline == never) {
        return {};
    }
    const Bus& bus = buses_[client.bus];
    if (!bus.needs_listener_note || !std::ranges::all_of(bus.spec.readers, shared_.only_answers)) {
        return {};
    }
    const Dialect& dialect =
        *readers_[bus.spec.readers.front()].dialects.front()->framing().dialect;
    return concat(
        "the host has only listened, but the reader is in command mode and sends nothing unasked; "
        "for records, ",
        dialect.way_to_records);
}

void Switchboard::note_listener(ClientId id) {
    Client& client = clients_[id];
    const std::string why = explain_silence(client);
    const bool has_waited = std::exchange(client.listening_deadline, never) <= shared_.now;
    if (why.empty()) {
        return;
    }
    buses_[client.bus].needs_listener_note = false;
    log_link(client.bus, "silent", why);
    // A client that left at once may only have been setting the port up.
    if (has_waited) {
        shared_.remarks.add(Remarks::Kind::doubtful_line, "", why);
    }
}

void Switchboard::note_other_dialect(BusId bus, Framing sent) {
    if (!std::exchange(buses_[bus].needs_dialect_note, false)) {
        return;
    }
    const ReaderSpec& reader = readers_[buses_[bus].spec.readers.front()];
    const Dialect& dialect = *sent.dialect;
    const bool is_spoken = reader.dialects.front()->framing().dialect == &dialect;
    const std::string format =
        is_spoken || sent.format->family() != dialect.family()
            ? concat(" and `", dialect.name, ": {", sent.format->setting, "}`")
            : "";
    shared_.remarks.add(
        Remarks::Kind::doubtful_line, "",
        concat("a host sent a command of another dialect to reader \"", reader.name,
               "\"; it may need a reader with `dialect: ", dialect.name, "`", format));
}

std::optional<Sentence> Switchboard::explain_foreign_request(BusId bus, ByteView bytes) {
    const Framing sent = framing_of_request(bytes);
    if (sent.dialect == nullptr) {
        return std::nullopt;
    }
    const std::vector<ReaderIndex>& readers = buses_[bus].spec.readers;
    for (const ReaderIndex reader : readers) {
        for (const auto& config : readers_[reader].dialects) {
            const FrameFormat& own = *config->framing().format;
            if (own.family() == sent.format->family()) {
                return &own != sent.format ? std::optional(explain_wrong_format(*sent.format, own))
                                           : std::nullopt;
            }
        }
    }
    note_other_dialect(bus, sent);
    const Framing spoken = readers_[readers.front()].dialects.front()->framing();
    if (spoken.dialect == sent.dialect) {
        return explain_wrong_format(*sent.format, *spoken.format);
    }
    const std::string_view name = sent.dialect->name;
    const bool sounds_like_vowel = name.starts_with('a') || name.starts_with('m');
    return Sentence("this looks like ", sounds_like_vowel ? "an " : "a ", name,
                    " frame, but the reader has dialect: ", spoken.dialect->name);
}

}  // namespace uhfsim
