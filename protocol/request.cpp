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
    const auto [dialect, has_address] = frame.framing;
    if (dialect->explain_wrong_length != nullptr) {
        if (const std::string_view known = dialect->explain_wrong_length(frame); !known.empty()) {
            return Sentence(known);
        }
    }
    if (dialect->has_plain_frames && starts_with_request({dialect, !has_address}, frame.bytes)) {
        return Sentence(explain_wrong_addressing(has_address));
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
        const Request there(Frame({other, request.frame.framing.has_address}, request.frame.bytes));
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
    const auto [own, has_address] = request.frame.framing;
    for (const Dialect* other : dialects()) {
        if (other == own || other->request_head != own->request_head) {
            continue;
        }
        const Request there(Frame({other, has_address}, request.frame.bytes));
        if (there.flaw == Flaw::none || (there.command != nullptr && request.command == nullptr)) {
            return other;
        }
    }
    return nullptr;
}

Bytes make_request(Framing framing, Byte opcode, ByteView data) {
    Bytes request;
    append_frame(request, {framing, framing.dialect->request_head, opcode}, data);
    return request;
}

Request::Request(const Frame& received) : frame(received) {
    const auto forms = commands_of(frame.framing).forms(frame.opcode());
    const auto fitting = std::ranges::find_if(
        forms, [&](const Command& form) { return split_fields(form.request, frame.data, fields); });
    if (!forms.empty()) {
        const auto field_count = [](const Command& form) { return form.request.size(); };
        command =
            &*(fitting != forms.end() ? fitting : std::ranges::max_element(forms, {}, field_count));
    }

    if (checksum_of(frame.bytes) != 0) {
        flaw = Flaw::bad_checksum;
    } else if (forms.empty()) {
        flaw = Flaw::unknown_command;
    } else if (fitting == forms.end()) {
        flaw = Flaw::wrong_length;
    } else if (find_out_of_range(command->request, fields)) {
        flaw = Flaw::out_of_range;
    }
}

Sentence explain_flaw(const Request& request) {
    const Frame& frame = request.frame;
    switch (request.flaw) {
        case Flaw::bad_checksum:
            return Sentence("the checksum is ", HexByte{frame.bytes.back()}, ", but should be ",
                            HexByte{frame.right_checksum()});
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

std::string_view explain_wrong_addressing(bool reader_is_addressed) {
    return reader_is_addressed
               ? "this looks like a plain frame, but the reader has addressed: true"
               : "this looks like an addressed frame, but the reader has addressed: false";
}

bool starts_with_request(Framing framing, ByteView bytes) {
    if (bytes.size() <= length_offset || bytes[0] != framing.dialect->request_head) {
        return false;
    }
    const std::size_t length = bytes[length_offset];
    if (length < min_length(framing) || bytes.size() < frame_prefix_size + length) {
        return false;
    }
    const Flaw flaw = Request(Frame(framing, bytes.first(frame_prefix_size + length))).flaw;
    return flaw == Flaw::none || flaw == Flaw::out_of_range;
}

}  // namespace uhfsim
