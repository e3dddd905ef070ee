#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {
namespace {

// A reply with fewer, and with room for more, has all that were listed.
constexpr std::size_t entries_in_full_reply = 8;

std::optional<std::size_t> index_in(const Layout& layout, std::string_view name) {
    for (std::size_t index = 0; index < layout.size(); ++index) {
        if (layout[index].name == name) {
            return index;
        }
    }
    return std::nullopt;
}

bool replies_with(const Request& request, std::string_view name) {
    return request.flaw == Flaw::none && index_in(request.command->reply, name);
}

// A list's entries tell their length or have a fixed one. Where an ID stands by itself, beside an
// antenna, it may have been made to fit.
void add_shown_tags(const Explanation& explanation, ShownTags& shown) {
    const auto antenna = std::ranges::find(explanation.fields, "antenna", &LabelledField::name);
    const bool has_antenna = antenna != explanation.fields.end();
    const AntennaMask antennas = antenna_named(has_antenna ? antenna->bytes[0] : 0);
    for (const LabelledField& field : explanation.fields) {
        if ((field.name == "epc" || field.name == "id") && field.bytes.size() <= max_id_size) {
            shown.tags.push_back({TagId(field.bytes), antennas, has_antenna});
        }
    }
}

}  // namespace

std::optional<Frame> reply_frame(const Request& request, ByteView reply) {
    return frame_from(Side::reader, request.frame.framing, reply);
}

std::optional<Explanation> sound_record(const Dialect& dialect, ByteView bytes) {
    for (Explanation& record : dialect.explain_records(bytes)) {
        if (record.problem.empty()) {
            return std::move(record);
        }
    }
    return std::nullopt;
}

bool uses_radio(const Request& request) {
    return request.flaw == Flaw::none && request.command->target != Target::reader;
}

bool has_succeeded(const Request& request, ByteView reply) {
    const auto frame = reply_frame(request, reply);
    FieldValues values;
    if (request.flaw != Flaw::none || !frame || frame->head() != request.command->reply_head ||
        !split_fields(request.command->reply, frame->data, values)) {
        return false;
    }
    // A failure may have the head of a success, and then its code stands for a status or a count.
    const Layout& layout = request.command->reply;
    const bool is_bare_count = request.command->target == Target::listing && layout.size() == 1 &&
                               reply.size() == frame->bytes.size();
    return (layout[0].name != "status" && !is_bare_count) || values[0].number() == 0;
}

std::optional<FieldValue> request_field(const Request& request, std::string_view name) {
    const auto index =
        request.flaw == Flaw::none ? index_in(request.command->request, name) : std::nullopt;
    return index ? std::optional(request.fields[*index]) : std::nullopt;
}

std::optional<FieldValue> reply_field(const Request& request, ByteView reply,
                                      std::string_view name) {
    const auto frame = reply_frame(request, reply);
    if (!frame || !replies_with(request, name) || !has_succeeded(request, reply)) {
        return std::nullopt;
    }
    FieldValues values;
    split_fields(request.command->reply, frame->data, values);
    return values[index_in(request.command->reply, name).value_or(0)];
}

std::uint32_t request_number(const Request& request, std::string_view name) {
    return request_field(request, name).value_or(FieldValue()).number();
}

TagType tag_type_of(const Request& request) {
    const auto type = std::ranges::find_if(
        tag_types, [&](TagType some) { return request.name().ends_with(name_of(some)); });
    return type != tag_types.end() ? *type : TagType::gen2;
}

std::optional<ByteView> tag_named_by(const Request& request) {
    const auto field = request_field(request, tag_type_of(request) == TagType::gen2 ? "epc" : "id");
    // That command's EPC is the new one.
    return field && request.name() != "write_epc" ? std::optional(field->bytes) : std::nullopt;
}

AntennaMask antenna_named(unsigned number) {
    return number >= 1 && number <= antenna_count ? antenna_bit(low_byte(number)) : all_antennas;
}

bool lists_tags(const Request& request) {
    return uses_radio(request) &&
           (request.command->target == Target::listing || replies_with(request, "total"));
}

bool shows_tags(const Request& request) {
    return lists_tags(request) || replies_with(request, "epc") || replies_with(request, "id");
}

ShownTags tags_shown(const Request& request, ByteView reply) {
    ShownTags shown;
    const auto frame = reply_frame(request, reply);
    if (!frame || !shows_tags(request) || !has_succeeded(request, reply)) {
        return shown;
    }
    Explanation fields;
    label_data(request.command->reply, frame->data, fields);
    add_shown_tags(fields, shown);
    for (ByteView rest = reply.subspan(frame->bytes.size()); !rest.empty();) {
        const auto record = sound_record(*request.frame.framing.dialect, rest);
        if (!record) {
            break;
        }
        add_shown_tags(*record, shown);
        rest = rest.subspan(record->bytes.size());
    }
    shown.total = shown.tags.size();
    if (const auto total = reply_field(request, reply, "total")) {
        const bool is_full =
            shown.tags.size() >= entries_in_full_reply ||
            frame->bytes.size() + 1 + max_id_size > frame->format().largest_request();
        shown.total = is_full ? std::max<std::size_t>(total->number(), shown.total) : shown.total;
        shown.is_miscounted = total->number() != shown.total;
    }
    return shown;
}

bool looks_like(const Tag& tag, const ShownTag& shown) {
    const TagId id = tag.disclose(tag.id());
    TagId fitted;
    fitted.append_fitted(id, shown.id.size());
    return id == shown.id || (shown.is_fitted && fitted == shown.id);
}

}  // namespace uhfsim
