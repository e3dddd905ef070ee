#include "protocol/m100/dialect.hpp"

#include <numeric>

#include "protocol/request.hpp"

namespace uhfsim::m100 {
namespace {

constexpr FrameRecord notice_record{"notice", notice_fields};
constexpr FrameRecord no_tag_record{"no_tag", {field::bytes("error", 1)}};

bool is_failure(const Frame& frame) {
    return ReplyOpcode{frame.opcode()} == ReplyOpcode::failure;
}

// The rounds of `start_reading` send just the frames that answer `list`.
const FrameRecord* record_in(const Frame& frame) {
    if (FrameType{frame.head()} == FrameType::notice) {
        return &notice_record;
    }
    const bool says_no_tag =
        is_failure(frame) && same_bytes(frame.data, std::array{static_cast<Byte>(Error::no_tag)});
    return says_no_tag ? &no_tag_record : nullptr;
}

Answer answer_to(const Request* request, const Frame& frame) {
    if (request == nullptr) {
        return Answer::last;
    }
    if (const FrameRecord* const record = record_in(frame)) {
        if (request->flaw != Flaw::none || request->command->target != Target::listing) {
            return Answer::none;
        }
        return record == &notice_record ? Answer::part : Answer::last;
    }
    const Command* const row = dialect.reply_row(frame.opcode());
    const bool is_its = frame.opcode() == request->frame.opcode() || is_failure(frame) ||
                        (row != nullptr && row->name == request->name());
    return is_its ? Answer::last : Answer::none;
}

const Layout* success_layout(const Frame& frame) {
    const Command* const row = dialect.reply_row(frame.opcode());
    return row != nullptr && !is_failure(frame) ? &row->reply : nullptr;
}

bool label_failure(const Frame& frame, Explanation& explanation) {
    const ByteView tag = slice(frame.data, 1, frame.data.size());
    if (frame.data.empty() || (!tag.empty() && !fits_layout(tag_fields, tag))) {
        return false;
    }
    label_code("error", frame.data.first(1), error_name(frame.data[0]), explanation);
    return tag.empty() || label_data(tag_fields, tag, explanation);
}

bool label_reply(const Frame& frame, Explanation& explanation) {
    if (is_failure(frame)) {
        return label_failure(frame, explanation);
    }
    const Layout* const layout = success_layout(frame);
    if (layout == nullptr || !label_data(*layout, frame.data, explanation)) {
        return false;
    }
    if (LabelledField& last = explanation.fields.back();
        last.name == "text" && is_version_text(characters_of(last.bytes))) {
        last.meaning = characters_of(last.bytes);
    }
    return true;
}

constexpr ReaderFrames reader_frames{answer_to, success_layout, record_in, other_replies};

}  // namespace

std::uint16_t sum_after_head(ByteView bytes) {
    const ByteView covered = slice(bytes, 1, bytes.size());
    return low_byte(std::accumulate(covered.begin(), covered.end(), 0U));
}

bool is_version_text(std::string_view text) {
    const auto is_printable = [](char character) { return character >= ' ' && character <= '~'; };
    return !text.empty() && text.size() <= longest_version_text &&
           std::ranges::all_of(text, is_printable);
}

constinit const Dialect dialect{
    .name = "m100",
    .formats = formats,
    .commands = commands,
    .greeting = static_cast<Byte>(Opcode::list),
    .no_tag_error = [](const Command& command) { return static_cast<Byte>(silence_of(command)); },
    .way_to_records = "the host must send command 27, `start_reading`",
    .label_reply = label_reply,
    .reader_frames = &reader_frames,
};

}  // namespace uhfsim::m100
