#include "protocol/vi83/dialect.hpp"

#include "protocol/text.hpp"
#include "protocol/vi83/record.hpp"

namespace uhfsim::vi83 {
namespace {

bool label_reply(const Frame& frame, Explanation& explanation) {
    if (frame.head() != failure_head) {
        return label_success(frame, explanation);
    }
    if (frame.data.size() == 1) {
        label_code("error", frame.data, error_name(frame.data[0]), explanation);
    }
    return frame.data.size() == 1;
}

std::vector<Explanation> explain_records(ByteView bytes) {
    if (!starts_with_record(bytes)) {
        return {};
    }
    Explanation explanation =
        explain_record("vi83 record", record_fields(), bytes.first(record_size));
    for (LabelledField& field : explanation.fields) {
        if (field.name == "end") {
            field.is_frame = true;
        } else if (!field.is_frame) {
            field.meaning = characters_of(field.bytes);
        }
    }
    return {explanation};
}

}  // namespace

constinit const Dialect dialect{
    .name = "vi83",
    .request_head = request_head,
    .reply_heads = {success_head, failure_head},
    .has_plain_frames = true,
    .address_label = "reader",
    .address_term = "address",
    .commands = commands,
    .greeting = static_cast<Byte>(Opcode::version),
    .label_reply = label_reply,
    .explain_records = explain_records,
};

}  // namespace uhfsim::vi83
