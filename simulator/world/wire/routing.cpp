#include "simulator/world/wire/switchboard.hpp"

// The part of Switchboard that decides which clients get a record.
namespace uhfsim {
namespace {

// Whether a real reader's records could take this link.
bool is_on_way(const BusSpec& link, RecordRoute::Way way) {
    switch (way) {
        case RecordRoute::Way::everywhere:
            return true;
        case RecordRoute::Way::serial:
            return !link.is_datagram;
        case RecordRoute::Way::network:
            return link.type != "pty" && link.type != "serial";
        default:
            return false;
    }
}

}  // namespace

Switchboard::Spread Switchboard::spread(const Port& port, const OutgoingMessage& message,
                                        const RecordRoute& route, std::optional<ClientId> asker) {
    Spread result;
    bool has_link_on_way = false;
    bool has_passed_client_over = false;
    for (const BusId bus : buses_of_[port.reader]) {
        const BusSpec& link = buses_[bus].spec;
        const bool is_link_on_way = is_on_way(link, route.way);
        const bool picks_by_port = route.way == RecordRoute::Way::network && link.type == "udp";
        has_link_on_way |= is_link_on_way;
        for (const ClientId id : buses_[bus].clients) {
            ++shared_.air.effort;
            const Client& client = clients_[id];
            const bool is_on_route =
                picks_by_port ? client.peer->udp_port() == route.host_port : is_link_on_way;
            bool gets_it = asker ? id == *asker : client.gets_records;
            if (route.is_followed) {
                // Of a UDP port's clients only the last sender gets records, unless its port picks
                // one.
                gets_it = is_on_route && (picks_by_port || client.gets_records);
                has_passed_client_over |= !is_on_route;
            }
            if (!gets_it) {
                continue;
            }
            if (port.check_baud && client.peer->baud().value_or(port.baud) != port.baud) {
                log_link(bus, "wrong_baud", "a record was lost on a client at another baud rate");
            } else if (send(id, port, message)) {
                result.link = &link;
                result.routing = is_on_route ? result.routing : Routing::astray;
            }
        }
    }
    if (route.is_followed && result.link == nullptr &&
        (has_passed_client_over || !has_link_on_way)) {
        result.routing = Routing::stranded;
    }
    return result;
}

}  // namespace uhfsim
