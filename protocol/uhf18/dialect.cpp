#include "protocol/uhf18/dialect.hpp"

#include <bit>
#include <boost/crc.hpp>

#include "protocol/uhf18/replies.hpp"

namespace uhfsim::uhf18 {
namespace {

constexpr std::size_t longest_length = 96;

constexpr Field status_field = field::bytes("status", 1);
constexpr FrameRecord tag_record{"tag", {status_field, field::rest("id")}};
constexpr FrameRecord eas_record{"eas", {status_field}};

const FrameRecord* record_in(const Frame& frame) {
    if (frame.opcode() != record_opcode || frame.payload().size() % bytes_per_word != 0) {
        return nullptr;
    }
    return status_of(frame) == Status::eas_alarm ? &eas_record : &tag_record;
}

constexpr ReaderFrames reader_frames{answer_to, success_layout, record_in, other_replies};

}  // namespace

std::uint16_t crc_as_sent(ByteView bytes) {
    boost::crc_optimal<16, 0x1021, 0xFFFF, 0, true, true> crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return std::rotl(static_cast<std::uint16_t>(crc.checksum()), bits_per_byte);
}

constinit const Dialect dialect{
    .name = "uhf18",
    .formats = {&format, 1},
    .broadcast_address = broadcast_address,
    .address_label = "reader",
    .address_term = "address",
    .commands = commands,
    .most_data = format.uncounted + longest_length - format.least_size(),
    .takes_empty_epc_for_any_tag = true,
    .greeting = static_cast<Byte>(Opcode::version),
    .no_tag_error = no_tag_error,
    .way_to_records = "give it `uhf18: {settings: {mode: timed}}`",
    .label_reply = label_reply,
    .reader_frames = &reader_frames,
};

}  // namespace uhfsim::uhf18
