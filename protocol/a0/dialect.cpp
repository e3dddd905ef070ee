#include "protocol/a0/dialect.hpp"

#include "protocol/a0/record.hpp"
#include "protocol/a0/relatives.hpp"
#include "protocol/text.hpp"

namespace uhfsim::a0 {
namespace {

// A reply of one byte is a status, unless the command's success puts something else there.
bool is_status(const Frame& frame, std::span<const Command> forms) {
    const bool carries_value = forms.size() == 1 && forms[0].reply_head == frame.head() &&
                               (forms[0].reply.size() > 1 || forms[0].reply[0].name != "status");
    return frame.data.size() == 1 && !carries_value;
}

bool label_reply(const Frame& frame, Explanation& explanation) {
    const auto forms = commands.forms(frame.opcode());
    if (!is_status(frame, forms)) {
        return label_success(frame, explanation);
    }
    if (forms.size() > 1) {
        // Only the request tells the status of `unlock` from the count of `take_buffer`.
        explanation.fields.push_back(
            {"status or count", frame.data, concat(frame.data[0]), false, true});
    } else {
        label_code("status", frame.data, status_name(frame.data[0]), explanation);
    }
    return true;
}

Explanation explain_layout(RecordLayout layout, ByteView record) {
    const std::string_view name = record_layout_names[static_cast<std::size_t>(layout)];
    Explanation explanation = explain_record(concat("a0 ", name, " record"), record_fields(layout),
                                             record.first(record.size() - 1));
    for (LabelledField& field : explanation.fields) {
        if (field.name == "temperature") {
            field.meaning = format_tenths(decode_temperature(field.bytes[0], field.bytes[1]));
        }
    }
    explanation.fields.push_back({"tail", record.last(1), "", true});
    explanation.bytes = record;
    return explanation;
}

std::vector<Explanation> explain_records(ByteView bytes) {
    std::vector<Explanation> readings;
    for (const RecordLayout layout : record_layouts) {
        if (const auto size = record_size(layout, bytes)) {
            readings.push_back(explain_layout(layout, bytes.first(*size)));
        }
    }
    return readings;
}

}  // namespace

constinit const Dialect dialect{
    .name = "a0",
    .formats = {&format, 1},
    .address_label = "device",
    .address_term = "device",
    .commands = commands,
    .greeting = static_cast<Byte>(Opcode::identify),
    .no_tag_error = [](const Command&) { return static_cast<Byte>(Status::tag_failure); },
    .way_to_records = "give it `a0: {settings: {mode: timed}}`",
    .label_reply = label_reply,
    .loose_records = {explain_records, std::string_view("\0", 1), longest_record},
    .explain_relative = explain_relative,
};

}  // namespace uhfsim::a0
