#include "protocol/dialect.hpp"

namespace uhfsim {

const Command* Dialect::reply_row(Byte opcode) const {
    if (const auto forms = commands.forms(opcode); !forms.empty()) {
        return &forms.back();
    }
    if (reader_frames == nullptr) {
        return nullptr;
    }
    const std::span<const Command> others = reader_frames->other_replies;
    const auto row = std::ranges::find(others, opcode, &Command::opcode);
    return row != others.end() ? &*row : nullptr;
}

const FrameRecord* Dialect::record_in(const Frame& frame) const {
    return reader_frames != nullptr && frame.may_be_from(Side::reader)
               ? reader_frames->record_in(frame)
               : nullptr;
}

std::vector<Explanation> Dialect::explain_loose_records(ByteView bytes) const {
    const bool may_start_one = std::ranges::count(bytes_of(loose_records.heads), bytes[0]) > 0;
    return may_start_one ? loose_records.explain(bytes) : std::vector<Explanation>();
}

}  // namespace uhfsim
