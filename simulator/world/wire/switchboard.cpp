#include "simulator/world/wire/switchboard.hpp"

#include <utility>

#include "simulator/world/limits.hpp"

namespace uhfsim {

Switchboard::Switchboard(SharedState& shared, std::span<const ReaderSpec> readers)
    : shared_(shared),
      readers_(readers),
      buses_of_(readers.size()),
      slowest_lines_(readers.size()) {}

BusId Switchboard::add_bus(BusSpec spec) {
    Bus bus{std::move(spec)};
    for (const ReaderIndex index : bus.spec.readers) {
        const ReaderSpec& reader = readers_[index];
        for (const auto& config : reader.dialects) {
            bus.framings.add(config->framing());
        }
        bus.line.merge(reader.line);
        bus.checks_baud = bus.checks_baud || reader.check_baud;
        buses_of_[index].push_back(buses_.size());
    }
    buses_.push_back(std::move(bus));
    return buses_.size() - 1;
}

std::optional<std::string> Switchboard::address_of(ReaderIndex reader,
                                                   std::string_view type) const {
    for (const BusId id : buses_of_[reader]) {
        if (buses_[id].spec.type == type) {
            return buses_[id].spec.address;
        }
    }
    return std::nullopt;
}

std::size_t Switchboard::listeners(BusId id) const {
    return std::ranges::count_if(buses_[id].clients,
                                 [&](ClientId client) { return clients_[client].gets_records; });
}

LinkAbilities Switchboard::abilities_of(ReaderIndex reader) const {
    if (buses_of_[reader].empty()) {
        return unknown_links;
    }
    LinkAbilities abilities;
    for (const BusId id : buses_of_[reader]) {
        const BusSpec& link = buses_[id].spec;
        abilities.has_pty |= link.type == "pty";
        abilities.has_tcp_port |= link.type == "tcp";
        abilities.can_hang_up |= link.can_hang_up;
        abilities.can_be_half_open |= link.can_be_half_open;
        abilities.shows_hosts |= link.shows_hosts;
    }
    return abilities;
}

bool Switchboard::has_host() const {
    return std::ranges::any_of(clients_, [&](const Client& client) {
        return client.peer != nullptr && client.gets_records && buses_[client.bus].spec.shows_hosts;
    });
}

ClientId Switchboard::connect(BusId bus, Peer& peer) {
    if (free_ids_.empty()) {
        free_ids_.push_back(clients_.size());
        clients_.emplace_back();
    }
    const ClientId id = free_ids_.back();
    free_ids_.pop_back();
    clients_[id] = {&peer, bus, FrameDecoder(buses_[bus].framings)};
    buses_[bus].clients.push_back(id);
    log_link(bus, "connect");
    if (buses_[bus].spec.shows_hosts) {
        shared_.encounters.host_came();
    }
    if (peer.is_a_host()) {
        start_listening(id);
    }
    return id;
}

void Switchboard::leave(ClientId id) {
    drop_partial(id, "its client left");
    note_listener(id);
    const BusId bus = clients_[id].bus;
    if (has_waiting_output(id)) {
        shared_.tally.count_loss(Loss::not_yet_due);
        log_link(bus, "unsent",
                 "the client left before its last output was due, and never got that");
    }
    if (clients_[id].paced_baud != 0) {
        set_paced_baud(id, 0);
    }
    std::erase(buses_[bus].clients, id);
    clients_[id] = {};
    free_ids_.push_back(id);
    schedule(id);
    log_link(bus, "disconnect");
}

void Switchboard::finish(ClientId id) {
    drop_partial(id, "its client left");
    clients_[id].gets_records = false;
    clients_[id].leaves_when_sent = true;
    release(id);
}

void Switchboard::set_gets_records(ClientId id, bool gets_records) {
    clients_[id].gets_records = gets_records;
}

void Switchboard::set_paced_baud(ClientId id, unsigned baud) {
    clients_[id].paced_baud = baud;
    const Bus& bus = buses_[clients_[id].bus];
    unsigned slowest = 0;
    for (const ClientId other : bus.clients) {
        const unsigned own = clients_[other].paced_baud;
        slowest = slowest == 0 || (own != 0 && own < slowest) ? own : slowest;
    }
    for (const ReaderIndex reader : bus.spec.readers) {
        slowest_lines_[reader] = slowest;
    }
}

void Switchboard::log_link(BusId bus, std::string_view name, std::string_view why) {
    const BusSpec& spec = buses_[bus].spec;
    const Sentence link(spec.type, " ", spec.address);
    shared_.log({.kind = EventKind::link,
                 .reader = spec.readers.front(),
                 .name = name,
                 .why = why,
                 .detail = link.view()});
}

void Switchboard::note_kept(BusId bus, std::string_view why) {
    shared_.tally.count_loss(Loss::not_disconnected);
    log_link(bus, "kept", why);
}

void Switchboard::heard_from(ClientId id) {
    Client& client = clients_[id];
    buses_[client.bus].needs_listener_note = false;
    const bool is_waiting = !client.decoder.partial().empty();
    if (is_waiting || client.partial_deadline != never || client.listening_deadline != never) {
        client.listening_deadline = never;
        client.partial_deadline = is_waiting ? shared_.now + partial_frame_timeout : never;
        schedule(id);
    }
}

void Switchboard::drop_partial(ClientId id, std::string_view because) {
    FrameDecoder& decoder = clients_[id].decoder;
    const ByteView partial = decoder.partial();
    if (partial.empty()) {
        return;
    }
    Sentence why("a partial frame was dropped because ", because);
    if (const auto foreign = explain_foreign_request(clients_[id].bus, partial)) {
        why.add("; ", foreign->view());
    } else if (const auto promised = decoder.promised_size()) {
        why.add("; its length byte promised ", *promised, " bytes in all, and ", partial.size(),
                " came");
    }
    ignore(id, Misuse::partial_frame, partial, why.view());
    decoder.drop_partial();
    heard_from(id);
}

void Switchboard::lose_input(ClientId id, ByteView bytes, std::string_view why) {
    clients_[id].excused_until = shared_.now + partial_frame_timeout;
    drop_partial(id, why);
    ignore(id, Misuse::noise, bytes, why);
}

void Switchboard::ignore(ClientId id, Misuse misuse, ByteView bytes, std::string_view why) {
    if (shared_.now >= clients_[id].excused_until) {
        shared_.tally.count_misuse(misuse, bytes, why);
    }
    shared_.log({.kind = EventKind::noise,
                 .reader = buses_[clients_[id].bus].spec.readers.front(),
                 .bytes = bytes,
                 .why = why});
}

bool Switchboard::has_room_for(const Client& client, std::size_t size) {
    const bool has_room =
        client.outbox.size() + client.peer->backlog() + size <= limits::client_output;
    if (!has_room) {
        note_overflow(client.bus);
    }
    return has_room;
}

void Switchboard::note_overflow(BusId bus) {
    shared_.tally.count_loss(Loss::unread);
    log_link(bus, "overflow",
             "a reply or record was dropped, as too much output already waits for this client");
}

void Switchboard::echo(ClientId id, ByteView input) {
    Client& client = clients_[id];
    const Bus& bus = buses_[client.bus];
    if (bus.line.echo != true || client.is_hung_up || client.is_half_open || bus.is_gone()) {
        return;
    }
    if (!std::exchange(client.has_had_echo, true)) {
        log_link(client.bus, "echo",
                 "the link echoes, so this client gets its own bytes back before any reply");
    }
    const ByteView fresh = slice(input, client.echoed_ahead, input.size());
    if (!fresh.empty() && has_room_for(client, fresh.size())) {
        client.peer->write(fresh);
    }
}

bool Switchboard::send(ClientId id, const Port& port, const OutgoingMessage& message) {
    Client& client = clients_[id];
    if (client.is_hung_up || client.is_half_open || buses_[client.bus].is_gone()) {
        return false;
    }
    if (client.listening_deadline != never) {
        client.listening_deadline = never;
        schedule(id);
    }
    const unsigned paced_baud = port.pace ? port.baud : client.paced_baud;
    if (!message.is_plain() || paced_baud != 0 || !client.outbox.empty()) {
        send_later(id, message, {port.reader, paced_baud, buses_[client.bus].spec.is_datagram});
    } else if (has_room_for(client, message.bytes().size())) {
        client.peer->write(message.bytes());
        if (message.is_record()) {
            shared_.count_record(*message.receipt());
        }
    }
    return true;
}

void Switchboard::send_later(ClientId id, const OutgoingMessage& message,
                             const Outbox::Sender& sender) {
    Client& client = clients_[id];
    if (!has_room_for(client, message.copies() * message.bytes().size())) {
        if (message.hangs_up()) {
            hang_up(id);
        }
    } else if (message.copies() > 0 || message.hangs_up()) {
        client.outbox.add(message, sender, shared_.now);
        release(id);
    }
}

void Switchboard::wake(std::size_t slot) {
    const ClientId id = slot - readers_.size();
    if (clients_[id].listening_deadline <= shared_.now) {
        note_listener(id);
    }
    if (clients_[id].partial_deadline <= shared_.now) {
        // If it is we who have not been reading, the host has not been silent.
        if (clients_[id].peer->has_waiting_input()) {
            heard_from(id);
        } else {
            drop_partial(id, "nothing more came for 200 ms");
        }
    }
    release(id);
}

void Switchboard::reset() {
    while (next_return() != never) {
        set_return_time(returns_.first_slot(), never);
    }
    for (const Bus& bus : buses_) {
        for (const ClientId id : bus.clients) {
            clients_[id].decoder.drop_partial();
            clients_[id].partial_deadline = never;
            clients_[id].listening_deadline = never;
            clients_[id].excused_until = {};
            clients_[id].outbox = {};
            release(id);
        }
    }
}

void Switchboard::release(ClientId id) {
    Client& client = clients_[id];
    const bool hangs_up = client.outbox.release(shared_.now, *client.peer, shared_);
    if (hangs_up || (client.leaves_when_sent && client.outbox.empty())) {
        hang_up(id);
    }
    schedule(id);
}

void Switchboard::hang_up(ClientId id) {
    Client& client = clients_[id];
    if (!buses_[client.bus].spec.can_hang_up) {
        note_kept(client.bus, "a pty can be disconnected only if it has a symlink");
    } else if (!client.is_hung_up && !(client.is_half_open && client.peer->is_a_host())) {
        client.is_hung_up = true;
        client.gets_records = false;
        client.outbox = {};
        client.peer->hang_up();
        schedule(id);
    }
}

void Switchboard::schedule(ClientId id) {
    const Client& client = clients_[id];
    shared_.agenda.set(
        readers_.size() + id,
        std::min({client.partial_deadline, client.listening_deadline, client.outbox.due()}));
}

}  // namespace uhfsim
