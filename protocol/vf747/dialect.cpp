#include "protocol/vf747/dialect.hpp"

#include "protocol/vf747/record.hpp"
#include "protocol/vi83/record.hpp"

namespace uhfsim::vf747 {
namespace {

// STX, or the first character of a line of text.
constexpr std::string_view record_heads = "\0020123456D";

bool label_reply(const Frame& frame, Explanation& explanation) {
    if (frame.head() == vi83::failure_head) {
        return vi83::label_failure(frame, error_name, explanation);
    }
    if (Opcode{frame.opcode()} == Opcode::read_table) {
        return label_table(frame.data, explanation);
    }
    return label_success(frame, explanation);
}

std::vector<Explanation> explain_records(ByteView bytes) {
    if (auto line = explain_text_record(bytes)) {
        return {std::move(*line)};
    }
    return vi83::explain_ascii_record(bytes, "vf747 rs485 record", "id", 0,
                                      max_id_words * bytes_per_word);
}

// An addressed `get_relays` has the same bytes, but only a handheld's host sends them on a plain
// link.
std::string_view explain_wrong_length(const Frame& request) {
    const bool sets_mode =
        Opcode{request.opcode()} == Opcode::get_relays && request.data.size() == 1;
    return sets_mode ? "this looks like the command that sets the mode of a VH-75 handheld, and "
                       "uhfsim leaves handhelds out"
                     : "";
}

}  // namespace

constinit const Dialect dialect{
    .name = "vf747",
    .formats = vi83::formats,
    .address_label = "reader",
    .address_term = "address",
    .commands = commands,
    .greeting = static_cast<Byte>(Opcode::version),
    .no_tag_error = [](const Command&) { return static_cast<Byte>(Error::tag_failure); },
    .way_to_records = "give it `vf747: {settings: {work_mode: automatic}}`",
    .is_usually_on_udp = true,
    .label_reply = label_reply,
    .loose_records = {explain_records, record_heads, line_size, text_record_in},
    .explain_wrong_length = explain_wrong_length,
};

}  // namespace uhfsim::vf747
