#include "protocol/vi83/dialect.hpp"

#include "protocol/text.hpp"
#include "protocol/vi83/record.hpp"

namespace uhfsim::vi83 {
namespace {

bool label_reply(const Frame& frame, Explanation& explanation) {
    return frame.head() == failure_head ? label_failure(frame, error_name, explanation)
                                        : label_success(frame, explanation);
}

std::vector<Explanation> explain_records(ByteView bytes) {
    return explain_ascii_record(bytes, "vi83 record", "card", card_number_size, card_number_size);
}

}  // namespace

bool label_failure(const Frame& frame, std::string_view (*name_of)(Byte),
                   Explanation& explanation) {
    if (frame.data.size() == 1) {
        label_code("error", frame.data, name_of(frame.data[0]), explanation);
    }
    return frame.data.size() == 1;
}

constinit const Dialect dialect{
    .name = "vi83",
    .formats = formats,
    .address_label = "reader",
    .address_term = "address",
    .commands = commands,
    .greeting = static_cast<Byte>(Opcode::version),
    .no_tag_error = [](const Command&) { return static_cast<Byte>(Error::no_tag); },
    .way_to_records = "give it `vi83: {settings: {mode: timed}}`",
    .label_reply = label_reply,
    .loose_records = {explain_records, "\x02", record_size},
};

}  // namespace uhfsim::vi83
