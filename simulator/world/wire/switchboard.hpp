#pragma once

#include "protocol/frame_decoder.hpp"
#include "simulator/world/link_needs.hpp"
#include "simulator/world/shared_state.hpp"
#include "simulator/world/wire/outbox.hpp"

namespace uhfsim {

inline constexpr Micros partial_frame_timeout = std::chrono::milliseconds(200);

// How a reader's serial port is set at the moment that it sends.
struct Port {
    ReaderIndex reader = 0;
    unsigned baud = default_baud;
    bool pace = false;
    bool check_baud = false;
};

// The links of a world and their clients: each client's framing state and waiting output.
class Switchboard {
public:
    struct Bus {
        bool is_gone() const { return return_time != never; }

        BusSpec spec;
        FramingSet framings;
        bool checks_baud = false;
        bool needs_listener_note = true;  // Until it is given, or a client has spoken.
        bool needs_dialect_note = true;
        LineOptions line;
        Micros return_time = never;  // Set while a disconnect keeps it away.
        std::vector<ClientId> clients;
    };

    struct Client {
        Peer* peer = nullptr;
        BusId bus = 0;
        FrameDecoder decoder{FramingSet()};
        Micros partial_deadline = never;
        Micros listening_deadline = never;  // Set until a byte has passed either way.
        Micros excused_until{};             // Its noise may be the rest of a frame that was lost.
        Outbox outbox;
        unsigned paced_baud = 0;  // Its own line has this rate, though a reader may not be paced.
        bool gets_records = true;
        bool leaves_when_sent = false;
        bool is_hung_up = false;
        bool is_half_open = false;
        bool has_had_echo = false;
        std::size_t echoed_ahead = 0;  // Of the input that has not been taken yet.
    };

    struct Spread {
        const BusSpec* link = nullptr;  // One on which a client was there for it, if any.
        Routing routing = Routing::as_real;
    };

    // Both outlive it.
    Switchboard(SharedState& shared, std::span<const ReaderSpec> readers);

    BusId add_bus(BusSpec spec);
    const Bus& bus(BusId id) const { return buses_[id]; }
    std::span<const BusId> buses_of(ReaderIndex reader) const { return buses_of_[reader]; }
    // Of a reader's link of one of the `link_types`, if it has one.
    std::optional<std::string> address_of(ReaderIndex reader, std::string_view type) const;
    std::size_t listeners(BusId id) const;
    LinkAbilities abilities_of(ReaderIndex reader) const;
    // Whether some link shows that a host is there now.
    bool has_host() const;

    // `peer` lives until `leave`.
    ClientId connect(BusId bus, Peer& peer);
    void leave(ClientId id);
    // The client will send no more: hang up once its waiting output is out.
    void finish(ClientId id);
    void set_gets_records(ClientId id, bool gets_records);
    // Zero, as at first, for a client that gets all bytes at once unless their reader is paced.
    void set_paced_baud(ClientId id, unsigned baud);
    // The lowest of those rates among a reader's clients, or zero.
    unsigned slowest_line_of(ReaderIndex reader) const { return slowest_lines_[reader]; }
    bool has_waiting_output(ClientId id) const { return !clients_[id].outbox.empty(); }
    // For what only the link itself can know.
    [[gnu::cold]] void log_link(BusId bus, std::string_view name, std::string_view why = {});

    // For a cable, which is plugged in whether or not a host listens.
    void start_listening(ClientId id);
    // Why the client has got nothing, if it has only listened to readers that send nothing unasked.
    // Otherwise empty.
    std::string explain_silence(const Client& client) const;
    void note_other_dialect(BusId bus, Framing sent);
    // If `bytes` start with a request in a framing that no reader on the bus has, says which
    // reader would take that, and makes a note of it.
    std::optional<Sentence> explain_foreign_request(BusId bus, ByteView bytes);

    // A disconnect could not be carried out.
    void note_kept(BusId bus, std::string_view why);

    // With the places of those that have left, which hold nothing.
    std::span<const Client> clients() const { return clients_; }
    // The reference holds until a client connects.
    Client& client(ClientId id) { return clients_[id]; }
    const BusSpec& link_of(ClientId id) const { return buses_[clients_[id].bus].spec; }
    // Starts the wait for the rest of a partial frame, if there is one.
    void heard_from(ClientId id);
    void drop_partial(ClientId id, std::string_view because);
    // For bytes that are lost through no mistake of the host's, with any partial frame before them.
    void lose_input(ClientId id, ByteView bytes, std::string_view why);
    void ignore(ClientId id, Misuse misuse, ByteView bytes, std::string_view why);

    // Tells whether the client was there for the message.
    bool send(ClientId id, const Port& port, const OutgoingMessage& message);
    // For a record, or other bytes unasked: to every client, or to `asker` alone, unless the route
    // is one to follow. In routing.cpp.
    Spread spread(const Port& port, const OutgoingMessage& message, const RecordRoute& route = {},
                  std::optional<ClientId> asker = std::nullopt);
    // Gives the client back what it has not had of `input`, if its link echoes.
    void echo(ClientId id, ByteView input);

    // outages.cpp
    void lose_output_of(ReaderIndex reader);
    // These two tell whether they found a client. The reader's links then stay away for `outage`.
    bool hang_up_all(ReaderIndex reader, Micros outage);
    bool leave_half_open(ReaderIndex reader);
    // When a link that is away comes back, or `never`.
    Micros next_return() const { return returns_.first_time(); }
    void bring_back_next();
    // Grows whenever a link goes or comes back.
    std::uint64_t comings_and_goings() const { return comings_and_goings_; }

    // For the client in this slot of the agenda.
    void wake(std::size_t slot);
    // Forgets partial frames and waiting output. The clients stay.
    void reset();

private:
    void note_listener(ClientId id);  // hints.cpp
    bool has_room_for(const Client& client, std::size_t size);
    [[gnu::cold]] void note_overflow(BusId bus);
    void send_later(ClientId id, const OutgoingMessage& message, const Outbox::Sender& sender);
    void set_return_time(BusId bus, Micros time);
    void release(ClientId id);
    void hang_up(ClientId id);
    void schedule(ClientId id);

    SharedState& shared_;
    std::span<const ReaderSpec> readers_;
    std::vector<Bus> buses_;
    std::vector<std::vector<BusId>> buses_of_;
    std::vector<unsigned> slowest_lines_;
    std::vector<Client> clients_;
    std::vector<ClientId> free_ids_;
    Agenda returns_;  // A slot for each bus.
    std::uint64_t comings_and_goings_ = 0;
};

}  // namespace uhfsim
