#include "protocol/uhf288/dialect.hpp"

#include "protocol/uhf18/replies.hpp"

namespace uhfsim::uhf288 {
namespace {

constexpr FrameRecord tag_record{
    "tag",
    {field::bytes("status", 1), field::bytes("antenna bits", 1), field::count("EPC bytes"),
     field::counted("id"), field::number("rssi")}};

const FrameRecord* record_in(const Frame& frame) {
    const bool is_record =
        frame.opcode() == uhf18::record_opcode && fits_layout(tag_record.fields, frame.data);
    return is_record ? &tag_record : nullptr;
}

constexpr ReaderFrames reader_frames{uhf18::answer_to, uhf18::success_layout, record_in,
                                     uhf18::other_replies};

}  // namespace

constinit const Dialect dialect{
    .name = "uhf288",
    .formats = {&uhf18::format, 1},
    .broadcast_address = uhf18::broadcast_address,
    .address_label = "reader",
    .address_term = "address",
    .commands = commands,
    .takes_empty_epc_for_any_tag = true,
    .greeting = static_cast<Byte>(Opcode::version),
    .no_tag_error = uhf18::no_tag_error,
    .way_to_records = "give it `uhf288: {settings: {mode: timed}}`",
    .label_reply = uhf18::label_reply,
    .reader_frames = &reader_frames,
};

}  // namespace uhfsim::uhf288
