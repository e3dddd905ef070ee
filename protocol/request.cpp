#include "protocol/request.hpp"

#include "protocol/lookalike.hpp"

namespace uhfsim {
namespace {

Sentence explain_range(const Request& request) {
    const Layout& layout = request.command->request;
    const std::size_t index = find_out_of_range(layout, request.fields).value_or(0);
    const Field& field = layout[index];
    Sentence why(field.name, " is ", field.spell(request.fields[index].number()).view(),
                 ", but must be ", field.spell(field.min).view());
    if (field.max != field.min) {
        why.add(" to ", field.spell(field.max).view());
    }
    return why;
}

Sentence explain_length(const Request& request) {
    const Frame& frame = request.frame;
    const Dialect* const dialect = frame.framing.dialect;
    if (dialect->explain_wrong_length != nullptr) {
        if (const std::string_view known = dialect->explain_wrong_length(frame); !known.empty()) {
            return Sentence(known);
        }
    }
    if (frame.data.size() > dialect->most_data) {
        return Sentence(dialect->name, " takes no more than ", dialect->most_data,
                        " bytes of data, but these are ", frame.data.size());
    }
    for (const FrameFormat& other : dialect->formats) {
        if (&other != frame.framing.format && starts_with_request({dialect, &other}, frame.bytes)) {
            return explain_wrong_format(other, frame.format());
        }
    }
    if (const std::string_view lookalike = explain_lookalike(frame.bytes); !lookalike.empty()) {
        return Sentence(lookalike);
    }
    Sentence why("a data length of ", frame.data.size(), " does not fit ", request.name(),
                 ", which takes");
    const Layout& layout = request.command->request;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        why.append(index == 0 ? " " : ", ");
        why.append(layout[index].name);
    }
    if (layout.size() == 0) {
        why.append(" no data");
    }
    return why;
}

Sentence with_other_dialect(Sentence why, const Request& request) {
    if (const Dialect* const other = other_dialect_of(request)) {
        const Request there(Frame({other, request.frame.framing.format}, request.frame.bytes));
        why.add("; in ", other->name, " this is ", there.name(),
                ", so the host may need a reader with dialect: ", other->name);
    }
    return why;
}

}  // namespace

const Dialect* other_dialect_of(const Request& request) {
    if (request.flaw != Flaw::unknown_command && request.flaw != Flaw::wrong_length) {
        return nullptr;
    }
    const auto [own, own_format] = request.frame.framing;
    for (const auto [other, format] : framings()) {
        if (other == own || format != own_format) {
            continue;
        }
        const Request there(Frame({other, format}, request.frame.bytes));
        if (there.flaw == Flaw::none || (there.command != nullptr && request.command == nullptr)) {
            return other;
        }
    }
    return nullptr;
}

Bytes make_request(Framing framing, Byte opcode, ByteView data) {
    Bytes request;
    append_frame(
        request,
        {framing, framing.format->request_head, opcode, framing.dialect->broadcast_address}, data);
    return request;
}

[[gnu::flatten]] void Request::check() {
    const auto forms = commands_of(frame.framing).forms(frame.opcode());
    const auto fitting = std::ranges::find_if(
        forms, [&](const Command& form) { return split_fields(form.request, frame.data, fields); });
    if (!forms.empty()) {
        const auto field_count = [](const Command& form) { return form.request.size(); };
        command =
            &*(fitting != forms.end() ? fitting : std::ranges::max_element(forms, {}, field_count));
    }

    if (!frame.is_sound()) {
        flaw = Flaw::bad_checksum;
    } else if (forms.empty()) {
        flaw = Flaw::unknown_command;
    } else if (fitting == forms.end() || frame.data.size() > frame.framing.dialect->most_data) {
        flaw = Flaw::wrong_length;
    } else if (find_out_of_range(command->request, fields)) {
        flaw = Flaw::out_of_range;
    }
}

std::optional<FieldValue> Request::field(std::string_view field_name) const {
    const auto index = command->request.index_of(field_name);
    return index ? std::optional(fields[*index]) : std::nullopt;
}

std::uint32_t Request::number(std::string_view field_name) const {
    return big_endian(bytes(field_name));
}

ByteView Request::bytes(std::string_view field_name) const {
    return field(field_name).value_or(FieldValue()).bytes;
}

Sentence explain_damage(const Frame& frame) {
    const Checksum& checksum = frame.format().checksum;
    const std::size_t offset = frame.bytes.size() - frame.format().trailer_size();
    if (const auto end = frame.format().end_byte; end && frame.bytes.back() != end) {
        return Sentence("the frame ends with ", HexByte{frame.bytes.back()}, ", but should with ",
                        HexByte{*end});
    }
    FixedBytes<sizeof(std::uint16_t)> right;
    right.append_big_endian(checksum.of(frame.bytes.first(offset)), checksum.size);
    return Sentence("the checksum is ", Hex{frame.bytes.subspan(offset, checksum.size)},
                    ", but should be ", Hex{right});
}

Sentence explain_flaw(const Request& request) {
    const Frame& frame = request.frame;
    switch (request.flaw) {
        case Flaw::bad_checksum:
            return explain_damage(frame);
        case Flaw::unknown_command:
            return with_other_dialect(
                Sentence(frame.framing.dialect->name, " has no command ", HexByte{frame.opcode()}),
                request);
        case Flaw::wrong_length:
            return with_other_dialect(explain_length(request), request);
        default:
            return explain_range(request);
    }
}

Sentence explain_wrong_format(const FrameFormat& sent, const FrameFormat& own) {
    return Sentence("this looks like ", sent.description, ", but the reader has ", own.setting);
}

Framing framing_of_request(ByteView bytes) {
    const auto found = std::ranges::find_if(
        framings(), [&](Framing framing) { return starts_with_request(framing, bytes); });
    return found != framings().end() ? *found : Framing();
}

bool starts_with_request(Framing framing, ByteView bytes) {
    const auto frame = frame_from(Side::host, framing, bytes);
    const bool is_known = frame && !commands_of(framing).forms(frame->opcode()).empty();
    const Flaw flaw = is_known ? Request(*frame).flaw : Flaw::unknown_command;
    return flaw == Flaw::none || flaw == Flaw::out_of_range;
}

}  // namespace uhfsim
