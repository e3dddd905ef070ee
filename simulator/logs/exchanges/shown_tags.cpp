#include "simulator/logs/exchanges/shown_tags.hpp"

namespace uhfsim {
namespace {

// A reply with fewer, and with room for more, has all that were listed.
constexpr std::size_t entries_in_full_reply = 8;
constexpr unsigned last_lasting_session = 3;

bool replies_with_ids(const Request& request) {
    return replies_with(request, "epc") || replies_with(request, "id");
}

void add_tags(const Explanation& message, ShownTags& shown) {
    std::ranges::move(tags_in(message), std::back_inserter(shown.tags));
}

// A signal strength stands before the ID that it is for, or else after it.
void add_rssi(Byte rssi, std::vector<ShownTag>& tags, ShownTag& next) {
    (tags.empty() || tags.back().rssi ? next : tags.back()).rssi = rssi;
}

}  // namespace

AntennaMask antenna_named(unsigned number) {
    return number >= 1 && number <= antenna_count ? antenna_bit(low_byte(number)) : all_antennas;
}

bool lists_tags(const Request& request) {
    return uses_radio(request) &&
           (request.command->target == Target::listing || replies_with(request, "total"));
}

bool shows_tags(const Request& request) {
    return lists_tags(request) || replies_with_ids(request);
}

bool is_selective(const Request& request) {
    const std::uint32_t session = request_number(request, "session");
    return !request_field(request, "mask").value_or(FieldValue()).bytes.empty() ||
           (session <= last_lasting_session && session + request_number(request, "target") > 0);
}

// A list's entries tell their length or have a fixed one. Where an ID stands by itself, beside the
// number of an antenna, it may have been made to fit.
std::vector<ShownTag> tags_in(const Explanation& message) {
    const auto antenna = std::ranges::find(message.fields, "antenna", &LabelledField::name);
    const bool has_antenna = antenna != message.fields.end();
    ShownTag next{{}, antenna_named(has_antenna ? antenna->bytes[0] : 0), has_antenna};
    std::vector<ShownTag> tags;
    for (const LabelledField& field : message.fields) {
        if (field.name == "antenna bits" && (field.bytes[0] & all_antennas) != 0) {
            next.antennas = field.bytes[0] & all_antennas;
        } else if (field.name == "pc") {
            next.pc = field.bytes;
        } else if (field.name == "rssi") {
            add_rssi(field.bytes[0], tags, next);
        } else if ((field.name == "epc" || field.name == "id") &&
                   field.bytes.size() <= max_id_size) {
            next.id = TagId(field.bytes);
            tags.push_back(next);
            next.rssi.reset();
        }
    }
    return tags;
}

ShownTags tags_shown(const Request& request, ByteView reply) {
    ShownTags shown;
    if (!shows_tags(request) || !has_succeeded(request, reply)) {
        return shown;
    }
    const std::vector<Frame> frames = reply_frames(request, reply);
    for (const Frame& frame : frames) {
        Explanation fields;
        if (const Layout* const layout = success_layout(request, frame)) {
            label_data(*layout, frame.payload(), fields);
        }
        add_tags(fields, shown);
    }
    for (ByteView rest(frames.back().bytes.end(), reply.end()); !rest.empty();) {
        const auto record = sound_record(*request.frame.framing.dialect, rest);
        if (!record) {
            break;
        }
        add_tags(*record, shown);
        rest = rest.subspan(record->bytes.size());
    }
    if (request_number(request, "TID words") > 0) {
        for (ShownTag& tag : shown.tags) {
            tag.tid_offset = request_number(request, "TID address") * bytes_per_word;
        }
    }

    shown.total = shown.tags.size();
    if (const auto total = reply_field(request, reply, "total")) {
        const Frame& frame = frames.front();
        const bool is_full =
            shown.tags.size() >= entries_in_full_reply ||
            frame.bytes.size() + 1 + max_id_size > frame.format().largest_request();
        const bool may_lack_some = is_full || !replies_with_ids(request);
        shown.total =
            may_lack_some ? std::max<std::size_t>(total->number(), shown.total) : shown.total;
        shown.is_miscounted = total->number() != shown.total;
    }
    return shown;
}

bool looks_like(const Tag& tag, const ShownTag& shown) {
    if (shown.tid_offset) {
        return tag.type() == TagType::gen2 &&
               same_bytes(slice(tag.gen2().bank(Bank::tid), *shown.tid_offset, shown.id.size()),
                          shown.id);
    }
    const TagId id = tag.disclose(tag.id());
    TagId fitted;
    fitted.append_fitted(id, shown.id.size());
    return id == shown.id || (shown.is_fitted && fitted == shown.id);
}

Bytes steady_bytes(const Request& request, ByteView reply) {
    Bytes steady;
    const auto add = [&](ByteView part) { steady.insert(steady.end(), part.begin(), part.end()); };
    for (const Frame& frame : reply_frames(request, reply)) {
        for (const LabelledField& field : explain_frame(frame, MessageKind::reply).fields) {
            if (!field.is_frame && field.name != "rssi") {
                add(field.bytes);
            }
        }
        reply = reply.subspan(frame.bytes.size());
    }
    add(reply);
    return steady;
}

}  // namespace uhfsim
