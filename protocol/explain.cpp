#include "protocol/explain.hpp"

#include <cstdlib>

#include "protocol/gs1.hpp"
#include "protocol/hex.hpp"
#include "protocol/lookalike.hpp"
#include "protocol/request.hpp"
#include "protocol/summed_frame.hpp"

namespace uhfsim {
namespace {

// Those around the data, and as many within it as most commands have.
constexpr std::size_t usual_fields = 12;

std::string meaning_of(const Field& field, const FieldValue& value) {
    if (!field.is_number()) {
        return {};
    }
    const std::uint32_t number = value.number();
    return number < field.value_names.size() ? concat(field.value_names[number])
                                             : concat(field.spell(number).view());
}

void label_entries(const Field& field, ByteView left, Explanation& explanation) {
    while (!left.empty()) {
        ByteView entry = left.first(entry_size(field, left));
        left = left.subspan(entry.size());
        if (field.kind == Field::Kind::epc_entries) {
            explanation.fields.push_back({"words", entry.first(1), concat(entry[0])});
            entry = entry.subspan(1);
        }
        explanation.fields.push_back({field.name, entry});
    }
}

void label_counted_entries(const Layout& entry, ByteView left, Explanation& explanation) {
    FieldValues values;
    for (ByteView rest = left; !rest.empty() && take_fields(entry, rest, values); left = rest) {
        label_data(entry, left.first(left.size() - rest.size()), explanation);
    }
}

// `covered` ends with the checksum.
void label_checksum(const Checksum& checksum, ByteView covered, Explanation& explanation) {
    const ByteView sent = covered.last(checksum.size);
    const std::uint16_t right = checksum.of(covered.first(covered.size() - sent.size()));
    if (big_endian(sent) == right) {
        explanation.fields.push_back({"checksum", sent, "right", true});
        return;
    }
    const std::string digits = hex_number(right, sent.size());
    explanation.fields.push_back({"checksum", sent, concat("wrong: should be ", digits), true});
    explanation.problem = concat("the checksum is ", Hex{sent}, ", but should be ", digits);
}

// All that stands before the data, in its order. `name` is the command's.
void label_start(const Frame& frame, std::string_view name, Explanation& explanation) {
    const FrameFormat& format = frame.format();
    for (std::size_t offset = 0; offset < format.data_offset;) {
        LabelledField field{offset == 0 ? "head" : "type", frame.bytes.subspan(offset, 1), "",
                            true};
        if (offset == format.length_offset) {
            const ByteView length = frame.bytes.subspan(offset, format.length_size);
            field = {"length", length, concat(big_endian(length)), true};
        } else if (offset == format.opcode_offset) {
            field = {"command", field.bytes, concat(name), true};
        } else if (offset == format.address_offset) {
            field = {frame.framing.dialect->address_label, field.bytes, concat(field.bytes[0])};
        }
        offset += field.bytes.size();
        explanation.fields.push_back(std::move(field));
    }
}

void label_trailer(const Frame& frame, Explanation& explanation) {
    const std::optional<Byte> end = frame.format().end_byte;
    label_checksum(frame.format().checksum, frame.bytes.first(frame.bytes.size() - (end ? 1 : 0)),
                   explanation);
    if (!end) {
        return;
    }
    const bool is_right = frame.bytes.back() == *end;
    explanation.fields.push_back({"end", frame.bytes.last(1),
                                  is_right ? "" : concat("wrong: should be ", HexByte{*end}),
                                  true});
    if (!is_right) {
        explanation.problem = explain_damage(frame).view();
    }
}

// What a frame is called, and the fields of its data if the dialect need not be asked for those.
struct FrameContents {
    std::string_view name = "unknown";
    bool is_known = false;
    const Layout* layout = nullptr;
};

FrameContents contents_of(const Frame& frame, MessageKind kind) {
    const Dialect& dialect = *frame.framing.dialect;
    if (kind == MessageKind::record) {
        const FrameRecord* const record = dialect.record_in(frame);
        return record != nullptr ? FrameContents{record->name, true, &record->fields}
                                 : FrameContents();
    }
    const bool is_request = kind == MessageKind::request;
    const Command* const row =
        is_request ? Request(frame).command : dialect.reply_row(frame.opcode());
    return row != nullptr ? FrameContents{row->name, true, is_request ? &row->request : nullptr}
                          : FrameContents();
}

}  // namespace

std::string LabelledField::urn() const {
    if (name != "epc" && name != "id") {
        return {};
    }
    // A record of text has its ID as hex digits.
    return meaning.empty() ? gs1_urn_of(bytes) : gs1_urn_of(parse_hex(meaning).bytes);
}

std::string Explanation::summary() const {
    std::string text = title;
    std::string_view separator = ": ";
    for (const LabelledField& field : fields) {
        if (!field.is_frame) {
            const std::string value = field.meaning.empty() ? to_hex(field.bytes) : field.meaning;
            const std::string urn = field.urn();
            text += concat(separator, field.name, "=", value, urn.empty() ? "" : " (" + urn + ")");
            separator = ", ";
        }
    }
    return text;
}

bool label_data(const Layout& layout, ByteView data, Explanation& explanation) {
    FieldValues values;
    if (!split_fields(layout, data, values)) {
        return false;
    }
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Field& field = layout[index];
        const FieldValue value = values[index];
        if (field.kind == Field::Kind::repeated || field.kind == Field::Kind::epc_entries) {
            label_entries(field, value.bytes, explanation);
        } else if (field.kind == Field::Kind::entries) {
            label_counted_entries(*field.entry, value.bytes, explanation);
        } else if (!value.bytes.empty()) {
            explanation.fields.push_back({field.name, value.bytes, meaning_of(field, value)});
        }
    }
    return true;
}

bool label_success(const Frame& frame, Explanation& explanation) {
    const auto forms = commands_of(frame.framing).forms(frame.opcode());
    return !forms.empty() && label_data(forms.back().reply, frame.data, explanation);
}

void label_code(std::string_view name, ByteView code, std::string_view meaning,
                Explanation& explanation) {
    explanation.fields.push_back(
        {name, code, concat(Hex{code}, " (", meaning.empty() ? "undocumented" : meaning, ")")});
}

Explanation explain_frame(const Frame& frame, MessageKind kind) {
    const Dialect& dialect = *frame.framing.dialect;
    const auto [name, is_known, layout] = contents_of(frame, kind);

    Explanation explanation{kind, frame.bytes};
    explanation.framing = frame.framing;
    explanation.title =
        kind == MessageKind::record
            ? concat(dialect.name, " ", name, " record")
            : concat(dialect.name, kind == MessageKind::request ? " request " : " reply ", name);
    explanation.fields.reserve(usual_fields);
    label_start(frame, name, explanation);

    explanation.fits_command =
        kind == MessageKind::reply
            ? dialect.label_reply(frame, explanation)
            : layout != nullptr && label_data(*layout, frame.data, explanation);
    if (!explanation.fits_command) {
        if (!frame.data.empty()) {
            explanation.fields.push_back({"data", frame.data});
        }
        explanation.problem =
            is_known ? "the length does not fit the command" : "the command is unknown";
        if (const std::string_view lookalike = explain_lookalike(frame.bytes); !lookalike.empty()) {
            explanation.problem += concat("; ", lookalike);
        }
    }
    label_trailer(frame, explanation);
    return explanation;
}

void name_after_request(Explanation& reply, Byte opcode, std::string_view name) {
    if (reply.kind != Explanation::Kind::reply || !reply.framing ||
        Frame(*reply.framing, reply.bytes).opcode() != opcode) {
        return;
    }
    const auto forms = commands_of(*reply.framing).forms(opcode);
    const auto form = std::ranges::find(forms, name, &Command::name);
    for (LabelledField& field : reply.fields) {
        if (field.is_one_of_two && form != forms.end()) {
            field.name = form->reply[0].name;
        } else if (field.name == "command") {
            field.meaning = name;
        }
    }
    reply.title = concat(reply.title.substr(0, reply.title.rfind(' ') + 1), name);
}

Explanation explain_record(std::string title, const Layout& layout, ByteView covered) {
    Explanation explanation{Explanation::Kind::record, covered, std::move(title)};
    explanation.fields.push_back({"head", covered.first(1), "", true});
    explanation.fits_command =
        label_data(layout, covered.subspan(1, covered.size() - 2), explanation);
    label_checksum(zero_sum, covered, explanation);
    return explanation;
}

std::string format_tenths(int tenths) {
    const int magnitude = std::abs(tenths);
    return concat(tenths < 0 ? "-" : "", magnitude / 10, ".", magnitude % 10);
}

}  // namespace uhfsim
