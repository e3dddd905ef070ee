#include "protocol/explain.hpp"

#include <cstdlib>

#include "protocol/gs1.hpp"
#include "protocol/hex.hpp"
#include "protocol/lookalike.hpp"
#include "protocol/request.hpp"
#include "protocol/summed_frame.hpp"

namespace uhfsim {
namespace {

// Head, length, opcode, address and checksum.
constexpr std::size_t frame_fields = 5;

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
        const FieldValue& value = values[index];
        if (field.kind == Field::Kind::repeated || field.kind == Field::Kind::epc_entries) {
            label_entries(field, value.bytes, explanation);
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

Explanation explain_frame(const Frame& frame) {
    const Dialect& dialect = *frame.framing.dialect;
    const bool is_request = frame.may_be_from(Side::host);
    const auto forms = commands_of(frame.framing).forms(frame.opcode());
    const Request request(frame);
    const std::string_view name = is_request || forms.empty() ? request.name() : forms.back().name;

    Explanation explanation{is_request ? Explanation::Kind::request : Explanation::Kind::reply,
                            frame.bytes};
    explanation.framing = frame.framing;
    explanation.title = concat(dialect.name, is_request ? " request " : " reply ", name);
    auto& fields = explanation.fields;
    fields.reserve(frame_fields + max_fields);
    label_start(frame, name, explanation);

    if (is_request) {
        explanation.fits_command =
            !forms.empty() && label_data(request.command->request, frame.data, explanation);
    } else {
        explanation.fits_command = dialect.label_reply(frame, explanation);
    }
    if (!explanation.fits_command) {
        if (!frame.data.empty()) {
            fields.push_back({"data", frame.data});
        }
        explanation.problem =
            forms.empty() ? "the command is unknown" : "the length does not fit the command";
        if (const std::string_view lookalike = explain_lookalike(frame.bytes); !lookalike.empty()) {
            explanation.problem += concat("; ", lookalike);
        }
    }
    label_checksum(frame.format().checksum, frame.bytes, explanation);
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
