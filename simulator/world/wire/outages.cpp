#include "simulator/world/wire/switchboard.hpp"

// The part of Switchboard that takes links and their clients away.
namespace uhfsim {

void Switchboard::lose_output_of(ReaderIndex reader) {
    for (const BusId bus : buses_of_[reader]) {
        for (const ClientId id : buses_[bus].clients) {
            Client& client = clients_[id];
            if (!client.outbox.empty()) {
                log_link(bus, "unsent", "the reader lost its power before its last output was due");
                client.outbox.lose_all_from(reader, shared_.now);
            }
            if (!client.decoder.partial().empty() && buses_[bus].spec.readers.size() == 1) {
                client.excused_until = shared_.now + partial_frame_timeout;
                drop_partial(id, "the reader lost its power");
            }
            release(id);
        }
    }
}

bool Switchboard::hang_up_all(ReaderIndex reader, Micros outage) {
    bool has_found_client = false;
    for (const BusId id : buses_of_[reader]) {
        const Bus& bus = buses_[id];
        for (const ClientId client : bus.clients) {
            has_found_client |= !clients_[client].is_hung_up;
            hang_up(client);
        }
        if (outage > Micros::zero() && bus.spec.can_hang_up) {
            set_return_time(
                id, std::max(shared_.now + outage, bus.is_gone() ? bus.return_time : Micros()));
        }
    }
    return has_found_client;
}

void Switchboard::bring_back_next() {
    const BusId bus = returns_.first_slot();
    set_return_time(bus, never);
    log_link(bus, "back");
}

void Switchboard::set_return_time(BusId bus, Micros time) {
    buses_[bus].return_time = time;
    returns_.set(bus, time);
    ++comings_and_goings_;
}

bool Switchboard::leave_half_open(ReaderIndex reader) {
    bool has_found_client = false;
    for (const BusId bus : buses_of_[reader]) {
        for (const ClientId id : buses_[bus].clients) {
            Client& client = clients_[id];
            if (!buses_[bus].spec.can_be_half_open || client.is_hung_up || client.is_half_open) {
                continue;
            }
            client.is_half_open = true;
            client.gets_records = false;
            client.outbox = {};
            client.decoder.drop_partial();
            client.listening_deadline = never;
            client.partial_deadline = never;
            schedule(id);
            client.peer->go_half_open();
            log_link(bus, "half_open", "the connection is dead, but its client has not been told");
            has_found_client = true;
        }
    }
    return has_found_client;
}

}  // namespace uhfsim
