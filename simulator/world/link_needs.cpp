#include "simulator/world/link_needs.hpp"

#include "simulator/world/limits.hpp"

namespace uhfsim {

LinkAbilities abilities_of(const LinkSpecs& links) {
    if (links.empty()) {
        return unknown_links;
    }
    const bool has_tcp = links.tcp || (links.connect && !links.connect->is_udp);
    const bool has_symlink = links.pty && !links.pty->empty();
    return {.has_pty = links.pty.has_value(),
            .has_tcp_port = links.tcp.has_value(),
            .can_hang_up = has_symlink || links.tcp || links.udp || links.connect || links.serial,
            .can_be_half_open = has_tcp,
            .shows_hosts = has_tcp || links.pty || links.udp};
}

Objection check_links(const Action& action, std::span<const ReaderSpec> readers,
                      const AbilitiesOfReader& abilities_of) {
    if (const auto* loss = std::get_if<action::HalfOpen>(&action);
        loss != nullptr && !abilities_of(loss->reader).can_be_half_open) {
        return concat("half_open acts on TCP, and reader \"", readers[loss->reader].name,
                      "\" has no such link");
    }
    const auto* add = std::get_if<action::AddFault>(&action);
    const bool hangs_up = std::holds_alternative<action::Disconnect>(action) ||
                          (add != nullptr && add->fault.effects.disconnect);
    if (!hangs_up) {
        return std::nullopt;
    }
    for (ReaderIndex reader = 0; reader < static_cast<ReaderIndex>(readers.size()); ++reader) {
        if (reader_of(action).value_or(reader) == reader && !abilities_of(reader).can_hang_up) {
            return concat("reader \"", readers[reader].name,
                          "\" has only a pty with no symlink, which cannot be disconnected; give "
                          "it one with --pty-link PATH or `links: {pty: PATH}`");
        }
    }
    return std::nullopt;
}

Objection check_links(const Description& description, const AbilitiesOfReader& abilities_of) {
    const auto check = [&](const Action& action) -> Objection {
        const Objection objection = check_links(action, description.readers, abilities_of);
        return objection ? concat(place_of(action), ": ", *objection) : objection;
    };
    for (const Fault& fault : description.faults) {
        if (Objection objection = check(action::AddFault{fault})) {
            return objection;
        }
    }
    for (const TimedAction& entry : description.timeline) {
        if (Objection objection = check(entry.action)) {
            return objection;
        }
    }
    return std::nullopt;
}

bool can_wait_for_host(const Description& description, const AbilitiesOfReader& abilities_of) {
    for (ReaderIndex reader = 0; reader < static_cast<ReaderIndex>(description.readers.size());
         ++reader) {
        if (!abilities_of(reader).shows_hosts) {
            return false;
        }
    }
    return true;
}

Remarks note_idle_link_keys(const Description& description, const AbilitiesOfReader& abilities_of) {
    Remarks notes;
    for (ReaderIndex index = 0; index < static_cast<ReaderIndex>(description.readers.size());
         ++index) {
        const ReaderSpec& reader = description.readers[index];
        const LinkAbilities links = abilities_of(index);
        const auto note_if = [&](bool is_idle, std::string_view key, std::string_view link) {
            if (is_idle) {
                notes.add(
                    Remarks::Kind::idle_reader_key, reader.place,
                    concat(key, " acts on ", link, ", and reader \"", reader.name, "\" has none"));
            }
        };
        const LineOptions& line = reader.line;
        const bool limits_clients = line.max_clients.value_or(limits::clients) != limits::clients;
        note_if(reader.check_baud && !links.has_pty, "check_baud", "a pty");
        note_if(line.raw == false && !links.has_pty, "raw", "a pty");
        note_if(!reader.modem_lines && !links.has_pty, "modem_lines", "a pty");
        note_if(limits_clients && !links.has_tcp_port, "max_clients", "a TCP port");
        note_if(line.when_full == WhenFull::replace && !links.has_tcp_port, "when_full",
                "a TCP port");
    }
    if (description.clock.waits_for_host && !can_wait_for_host(description, abilities_of)) {
        notes.add(Remarks::Kind::idle_reader_key, "",
                  "the clock does not wait for a host, as a reader has only a serial port or "
                  "`connect udp:`, and neither shows when a host has come");
    }
    return notes;
}

}  // namespace uhfsim
