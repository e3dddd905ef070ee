#include "protocol/message_start.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

struct Heads {
    std::array<Framing, UINT8_MAX + 1> of_frames{};  // By a frame's first byte.
    std::array<bool, UINT8_MAX + 1> of_records{};
};

Heads gather_heads() {
    Heads heads;
    for (std::size_t first = 0; first < heads.of_frames.size(); ++first) {
        const auto found = std::ranges::find_if(framings(), [&](Framing framing) {
            return framing.format->has_any_head(std::array{low_byte(first)});
        });
        heads.of_frames[first] = found != framings().end() ? *found : Framing();
    }
    for (const Dialect* dialect : dialects()) {
        for (const Byte head : bytes_of(dialect->record_heads)) {
            heads.of_records[head] = true;
        }
    }
    return heads;
}

const Heads& all_heads() {
    static const Heads heads = gather_heads();
    return heads;
}

// A frame that lacks its address still counts, as hosts send such frames by mistake.
bool has_opcode(const FrameFormat& format, std::size_t size) {
    return size > format.opcode_offset + format.trailer_size();
}

MessageStart frame_at(Framing framing, ByteView bytes) {
    const auto size = framing.format->promised_size(bytes);
    if (size && !has_opcode(*framing.format, *size)) {
        return {};
    }
    if (!size || *size > bytes.size()) {
        return {.needs_more = true};
    }
    return framing.format->is_sound(bytes.first(*size)) ? MessageStart{*size, false, framing}
                                                        : MessageStart();
}

MessageStart record_at(ByteView bytes) {
    MessageStart start;
    for (const Dialect* dialect : dialects()) {
        if (std::ranges::count(bytes_of(dialect->record_heads), bytes[0]) == 0) {
            continue;
        }
        for (const Explanation& record : dialect->explain_records(bytes)) {
            if (record.problem.empty()) {
                return {.sound_size = record.bytes.size()};
            }
        }
        start.needs_more = start.needs_more || bytes.size() < dialect->longest_record;
    }
    return start;
}

}  // namespace

Framing likely_framing(ByteView bytes) {
    return bytes.empty() ? Framing() : all_heads().of_frames[bytes[0]];
}

std::size_t promised_size(ByteView bytes) {
    const Framing framing = likely_framing(bytes);
    return framing.format != nullptr ? framing.format->promised_size(bytes).value_or(0) : 0;
}

std::optional<Frame> likely_frame(ByteView bytes) {
    const Framing framing = likely_framing(bytes);
    const std::size_t size = promised_size(bytes);
    if (size == 0 || size > bytes.size() || !has_opcode(*framing.format, size)) {
        return std::nullopt;
    }
    return Frame(framing, bytes.first(size));
}

bool is_record_head(Byte byte) {
    return all_heads().of_records[byte];
}

MessageStart message_at(ByteView bytes) {
    if (const Framing framing = likely_framing(bytes); framing.dialect != nullptr) {
        return frame_at(framing, bytes);
    }
    return is_record_head(bytes[0]) ? record_at(bytes) : MessageStart();
}

ByteView first_sound_message(ByteView bytes) {
    for (; !bytes.empty(); bytes = bytes.subspan(1)) {
        if (const std::size_t size = message_at(bytes).sound_size) {
            return bytes.first(size);
        }
    }
    return bytes;
}

std::size_t count_sound_bytes(ByteView bytes) {
    std::size_t count = 0;
    while (!bytes.empty()) {
        const ByteView message = first_sound_message(bytes);
        count += message.size();
        bytes = {message.end(), bytes.end()};
    }
    return count;
}

}  // namespace uhfsim
