#include "protocol/explain.hpp"

#include <cstdlib>

#include "protocol/a0/commands.hpp"
#include "protocol/lookalike.hpp"
#include "protocol/request.hpp"
#include "protocol/vi83/commands.hpp"
#include "protocol/vi83/record.hpp"

namespace uhfsim {
namespace {

std::string meaning_of(const Field& field, const FieldValue& value) {
    if (!field.is_number()) {
        return {};
    }
    const std::uint32_t number = value.number();
    return number < field.value_names.size() ? concat(field.value_names[number]) : concat(number);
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

// `covered` ends with the checksum.
void label_checksum(ByteView covered, Explanation& explanation) {
    const Byte right = checksum_of(covered.first(covered.size() - 1));
    const bool is_right = covered.back() == right;
    const std::string meaning = is_right ? "right" : concat("wrong: should be ", HexByte{right});
    explanation.fields.push_back({"checksum", covered.last(1), meaning, true});
    if (!is_right) {
        explanation.problem =
            concat("the checksum is ", HexByte{covered.back()}, ", but should be ", HexByte{right});
    }
}

// An a0 reply of one byte is a status, unless the command's success puts something else there.
bool is_a0_status(const Frame& frame, std::span<const Command> forms) {
    const bool carries_value = forms.size() == 1 && forms[0].reply_head == frame.head() &&
                               (forms[0].reply.size() > 1 || forms[0].reply[0].name != "status");
    return frame.framing == Framing::a0 && frame.data.size() == 1 && !carries_value;
}

void label_a0_status(const Frame& frame, std::size_t forms, Explanation& explanation) {
    const Byte status = frame.data[0];
    if (forms > 1) {
        // Only the request tells the status of `unlock` from the count of `take_buffer`.
        explanation.fields.push_back({"status or count", frame.data, concat(status)});
    } else {
        const std::string meaning = concat(HexByte{status}, " (", a0::status_name(status), ")");
        explanation.fields.push_back({"status", frame.data, meaning});
    }
}

bool label_vi83_error(const Frame& frame, Explanation& explanation) {
    if (frame.data.size() != 1) {
        return false;
    }
    const std::string_view name = vi83::error_name(frame.data[0]);
    const std::string meaning =
        concat(HexByte{frame.data[0]}, " (", name.empty() ? "undocumented" : name, ")");
    explanation.fields.push_back({"error", frame.data, meaning});
    return true;
}

bool label_reply(const Frame& frame, std::span<const Command> forms, Explanation& explanation) {
    if (frame.head() == vi83::failure_head) {
        return label_vi83_error(frame, explanation);
    }
    if (is_a0_status(frame, forms)) {
        label_a0_status(frame, forms.size(), explanation);
        return true;
    }
    return !forms.empty() && label_data(forms.back().reply, frame.data, explanation);
}

Explanation explain_record(std::string title, const Layout& layout, ByteView covered) {
    Explanation explanation{Explanation::Kind::record, covered, std::move(title)};
    explanation.fields.push_back({"head", covered.first(1), "", true});
    explanation.fits_command =
        label_data(layout, covered.subspan(1, covered.size() - 2), explanation);
    label_checksum(covered, explanation);
    return explanation;
}

}  // namespace

std::string Explanation::summary() const {
    std::string text = title;
    std::string_view separator = ": ";
    for (const LabelledField& field : fields) {
        if (!field.is_frame) {
            const std::string value = field.meaning.empty() ? to_hex(field.bytes) : field.meaning;
            text += concat(separator, field.name, "=", value);
            separator = ", ";
        }
    }
    return text;
}

std::span<const Framing> framings_with_head(Byte head) {
    static constexpr std::array a0_framings{Framing::a0};
    static constexpr std::array vi83_framings{Framing::vi83, Framing::vi83_addressed};
    switch (head) {
        case a0::request_head:
        case a0::information_head:
        case a0::completion_head:
            return a0_framings;
        case vi83::request_head:
        case vi83::success_head:
        case vi83::failure_head:
            return vi83_framings;
        default:
            return {};
    }
}

Explanation explain_frame(const Frame& frame) {
    const bool is_request = frame.head() == request_head_of(frame.framing);
    const auto forms = commands_of(frame.framing).forms(frame.opcode());
    const Request request(frame);
    const std::string_view name = is_request || forms.empty() ? request.name() : forms.back().name;

    Explanation explanation{is_request ? Explanation::Kind::request : Explanation::Kind::reply,
                            frame.bytes};
    explanation.framing = frame.framing;
    explanation.title =
        concat(dialect_name(frame.framing), is_request ? " request " : " reply ", name);
    auto& fields = explanation.fields;
    fields.push_back({"head", frame.bytes.first(1), "", true});
    fields.push_back({"length", frame.bytes.subspan(length_offset, 1),
                      concat(frame.bytes[length_offset]), true});
    fields.push_back({"command", frame.bytes.subspan(opcode_offset, 1), concat(name), true});
    if (has_address(frame.framing)) {
        fields.push_back({frame.framing == Framing::a0 ? "device" : "reader",
                          frame.bytes.subspan(address_offset, 1),
                          concat(frame.bytes[address_offset])});
    }

    if (is_request) {
        explanation.fits_command =
            !forms.empty() && label_data(request.command->request, frame.data, explanation);
    } else {
        explanation.fits_command = label_reply(frame, forms, explanation);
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
    label_checksum(frame.bytes, explanation);
    return explanation;
}

void name_after_request(Explanation& reply, Byte opcode, std::string_view name) {
    if (reply.kind != Explanation::Kind::reply || reply.bytes[opcode_offset] != opcode) {
        return;
    }
    for (LabelledField& field : reply.fields) {
        if (field.name == "status or count") {
            field.name = name == "take_buffer" ? "count" : "status";
        } else if (field.name == "command") {
            field.meaning = name;
        }
    }
    reply.title = concat(reply.title.substr(0, reply.title.rfind(' ') + 1), name);
}

Explanation explain_a0_record(a0::RecordLayout layout, ByteView record) {
    const std::string_view name = a0::record_layout_names[static_cast<std::size_t>(layout)];
    Explanation explanation = explain_record(
        concat("a0 ", name, " record"), a0::record_fields(layout), record.first(record.size() - 1));
    for (LabelledField& field : explanation.fields) {
        if (field.name == "temperature") {
            field.meaning = format_tenths(a0::decode_temperature(field.bytes[0], field.bytes[1]));
        }
    }
    explanation.fields.push_back({"tail", record.last(1), "", true});
    explanation.bytes = record;
    return explanation;
}

Explanation explain_vi83_record(ByteView record) {
    Explanation explanation = explain_record("vi83 record", vi83::record_fields(), record);
    for (LabelledField& field : explanation.fields) {
        if (field.name == "end") {
            field.is_frame = true;
        } else if (!field.is_frame) {
            field.meaning = characters_of(field.bytes);
        }
    }
    return explanation;
}

std::string format_tenths(int tenths) {
    const int magnitude = std::abs(tenths);
    return concat(tenths < 0 ? "-" : "", magnitude / 10, ".", magnitude % 10);
}

}  // namespace uhfsim
