#include "simulator/firmware/uhf18/listing.hpp"

#include <utility>

#include "simulator/firmware/uhf288/handlers.hpp"

namespace uhfsim::uhf288 {
namespace {

using uhf18::ListWriter;

constexpr Byte usual_rssi = 0x50;
constexpr Byte too_large_q_bit = 0x10;
constexpr Byte statistics_bit = 0x80;

// Which tags a listing or a round takes, and what it shows of each.
struct Query {
    TagFilter filter;
    uhf18::TidRange tid;
    Byte session = 0;
    bool wants_b = false;

    bool uses_flags() const {
        return session >= SessionFlags::first_session && session <= SessionFlags::last_session;
    }
};

Byte rssi_of(const Tag& tag) {
    return tag.signal.rssi != 0 ? tag.signal.rssi : usual_rssi;
}

// What the tag gives, if it answers the query.
std::optional<TagId> answer_of(const Sighting& sighting, const Query& query, Context& context) {
    SessionFlags* const flags = context.air.tags.reception(sighting.index).sessions.get();
    if (flags != nullptr && !context.is_rehearsal) {
        flags->power_up(context.now);
    }
    const bool is_b =
        query.uses_flags() && flags != nullptr && flags->is_b(query.session, context.now);
    const bool is_on_target = query.session > SessionFlags::last_session || is_b == query.wants_b;
    if (!is_on_target || !query.filter.mask.is_in(sighting.tag.gen2().bank(query.filter.bank))) {
        return std::nullopt;
    }
    return uhf18::listed_id(sighting.tag, query.tid);
}

void note_listed(const Sighting& sighting, const Query& query, Context& context) {
    if (!query.uses_flags() || context.is_rehearsal) {
        return;
    }
    std::unique_ptr<SessionFlags>& flags = context.air.tags.reception(sighting.index).sessions;
    if (!flags) {
        flags = std::make_unique<SessionFlags>();
    }
    flags->invert(query.session, context.now);
}

Query query_in(const Request& request) {
    return {filter_in(request), uhf18::tid_range_in(request), low_byte(request.number("session")),
            request.number("target") == 1};
}

RadioSettings radio_settings_for(const Call& call) {
    const auto port = call.request.field("port");
    return port ? RadioSettings{antenna_bit(low_byte(port->byte() - first_port + 1)),
                                call.radio_settings.power, "the command names another"}
                : call.radio_settings;
}

Outcome check_listing(const FamilyCall& call, const Radio& radio) {
    const auto [q, session] = call.fields<2>();
    if ((q.byte() & too_large_q_bit) != 0) {
        return Failure(Cause::bad_value, "q is ", q.byte(),
                       ", but its bits 0 to 4 must be 0 to 15");
    }
    if (!setting::session.allows(session.byte()) && session.byte() != other_automatic_session) {
        return Failure(Cause::bad_value, "session is ", HexByte{session.byte()},
                       ", but must be 00 to 03, FD or FF");
    }
    if (!radio.has_antenna() && setting::antenna_check.is_on(call.config.eeprom)) {
        return radio.none_seen(TagType::gen2);
    }
    return success;
}

// `take` tells whether it had room for the tag. Every tag is looked at even so, as being seen keeps
// a tag's flags.
template <typename Take>
void list_tags(Radio& radio, Call& call, Take take) {
    const Query query = query_in(call.request);
    radio.scan(type_bit(TagType::gen2), [&](const Sighting& sighting) {
        if (const auto id = answer_of(sighting, query, call.context); id && take(sighting, *id)) {
            note_listed(sighting, query, call.context);
            ++call.context.amount;
        }
        return Look::further;
    });
}

Failure explain_empty_list(const Radio& radio, const Request& request) {
    const Query query = query_in(request);
    std::string_view fits = "could be listed";
    if (query.uses_flags() || (query.wants_b && query.session == 0)) {
        fits =
            "has the target's flag in that session and fits the request; a listing inverts the "
            "flag, and B lasts for 3 s";
    } else if (query.filter.mask.bits > 0 || query.tid.words > 0) {
        fits = query.filter.mask.bits > 0 ? "holds the mask" : "gives those words of its TID";
    }
    return radio.none_that(TagType::gen2, fits);
}

FrameBuffer entry_with_rssi(ByteView id, Byte rssi) {
    FrameBuffer entry = uhf18::entry_of(id);
    entry.push(rssi);
    return entry;
}

void add_to_buffer(std::vector<BufferEntry>& buffer, const Sighting& sighting, const TagId& id) {
    auto entry = std::ranges::find(buffer, id, &BufferEntry::id);
    if (entry == buffer.end()) {
        if (buffer.size() == uhf18::list_capacity) {
            return;
        }
        entry = buffer.insert(entry, {id});
    }
    entry->antennas |= low_byte(antenna_bit(sighting.antenna));
    entry->rssi = rssi_of(sighting.tag);
    entry->reads = low_byte(std::min(entry->reads + 1, UINT8_MAX));
}

}  // namespace

TagFilter filter_in(const Request& request) {
    const auto bank = request.field("mask bank");
    if (!bank) {
        return {};
    }
    return {Bank{bank->byte()},
            {static_cast<std::uint16_t>(request.number("bit address")),
             static_cast<std::uint16_t>(request.number("bits")),
             FixedBytes<BitMask::most_bytes>(request.bytes("mask"))}};
}

Outcome list(FamilyCall& call, Device& device) {
    const RadioSettings settings = radio_settings_for(call);
    Radio radio(call.context, settings);
    if (Outcome failure = check_listing(call, radio)) {
        return failure;
    }
    if (!call.context.is_rehearsal) {
        device.buffer.clear();
    }
    ListWriter writer(call, TagType::gen2);
    list_tags(radio, call, [&](const Sighting& sighting, const TagId& id) {
        return writer.add(entry_with_rssi(id, rssi_of(sighting.tag)),
                          antenna_bit(sighting.antenna));
    });
    const Byte lowest_used = low_byte(settings.antennas & (0U - settings.antennas));
    writer.finish(lowest_used);
    if ((call.request.number("q") & statistics_bit) != 0) {
        call.send_frame(std::exchange(call.status, uhf18::Status::statistics));
        call.data.push(lowest_used);
        call.data.append_big_endian(writer.size(), sizeof(std::uint16_t));
        call.data.append_big_endian(writer.size(), sizeof(std::uint32_t));
    }
    call.replies_though_it_fails = true;
    return writer.size() == 0 ? Outcome(explain_empty_list(radio, call.request)) : success;
}

Outcome list_to_buffer(FamilyCall& call, Device& device) {
    Radio radio(call.context, radio_settings_for(call));
    if (Outcome failure = check_listing(call, radio)) {
        return failure;
    }
    std::vector<BufferEntry> copy =
        call.context.is_rehearsal ? device.buffer : std::vector<BufferEntry>();
    std::vector<BufferEntry>& buffer = call.context.is_rehearsal ? copy : device.buffer;
    list_tags(radio, call, [&](const Sighting& sighting, const TagId& id) {
        const bool has_room = call.context.amount < uhf18::list_capacity;
        if (has_room) {
            add_to_buffer(buffer, sighting, id);
        }
        return has_room;
    });
    call.data.append_big_endian(buffer.size(), sizeof(std::uint16_t));
    call.data.append_big_endian(call.context.amount, sizeof(std::uint16_t));
    return success;
}

Outcome read_buffer(FamilyCall& call, const Device& device) {
    ListWriter writer(call, ListWriter::Style());
    for (const BufferEntry& held : device.buffer) {
        FrameBuffer entry;
        entry.push(held.antennas);
        entry.append(entry_with_rssi(held.id, held.rssi));
        entry.push(held.reads);
        writer.add(entry);
    }
    writer.finish();
    return success;
}

Outcome identify(FamilyCall& call) {
    Radio radio = call.radio();
    const auto seen = radio.find_first(TagType::gen2);
    if (!seen) {
        return radio.none_seen(TagType::gen2);
    }
    ListWriter writer(call, ListWriter::Style());
    writer.add(entry_with_rssi(seen->tag.disclose(seen->tag.id()), rssi_of(seen->tag)),
               antenna_bit(seen->antenna));
    writer.finish();
    return success;
}

void run_round(const Device& device, uhf18::Rounds& rounds, Radio radio, Context& context) {
    const uhf18::Eeprom& eeprom = device.config.eeprom;
    const auto type = setting::tag_type.as<TagType>(eeprom);
    const Query query{device.config.filter,
                      {setting::tid_start.value(eeprom), setting::tid_words.value(eeprom)},
                      type == TagType::gen2 ? setting::session.value(eeprom) : Byte{0}};
    bool saw_any = false;
    radio.scan_round(type_bit(type), rounds.timer.interval(), [&](const Sighting& sighting) {
        saw_any = true;
        const Tag& tag = sighting.tag;
        const auto id =
            type == TagType::gen2 ? answer_of(sighting, query, context) : TagId(tag.id());
        if (!id) {
            rounds.silence.note(Silence::filtered, context.outputs, "tag \"", tag.name,
                                "\" is left out by the `filter`, the `session` or the `tid_words`");
            return Look::further;
        }
        note_listed(sighting, query, context);
        if (uhf18::passes_repeat_filter(rounds, eeprom, tag, context.now)) {
            FrameBuffer data;
            data.push(static_cast<Byte>(uhf18::Status::ok));
            data.push(low_byte(sighting.antennas));
            data.append(entry_with_rssi(*id, rssi_of(tag)));
            uhf18::send_record(rounds, device.config, data, &tag, context.outputs);
        }
        return Look::further;
    });
    if (!saw_any) {
        rounds.silence.note_empty_round(radio, type_bit(type), context.outputs);
    }
}

}  // namespace uhfsim::uhf288
