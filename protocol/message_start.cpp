#include "protocol/message_start.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

// A frame with no head that is longer than this is believed only if its command can be so long.
constexpr std::size_t longest_odd_frame = 16;

struct Heads {
    std::array<Framing, UINT8_MAX + 1> of_frames{};  // By a frame's first byte.
    std::array<bool, UINT8_MAX + 1> of_records{};
    Framing headless;
    // By opcode, the most data that a frame with no head has in either direction; -1 if unknown.
    std::array<int, UINT8_MAX + 1> most_headless_data{};
};

int most_bytes_of(const Layout& layout) {
    int size = 0;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Field& field = layout[index];
        size += field.has_fixed_size() ? field.size : static_cast<int>(max_frame_length);
    }
    return size;
}

void add_headless(Framing framing, Heads& heads) {
    heads.headless = heads.headless.dialect != nullptr ? heads.headless : framing;
    for (const auto rows :
         {framing.dialect->commands.all(), framing.dialect->reader_frames->other_replies}) {
        for (const Command& row : rows) {
            int& most = heads.most_headless_data[row.opcode];
            most = std::max({most, most_bytes_of(row.request),
                             framing.format->status_size + most_bytes_of(row.reply)});
        }
    }
}

[[gnu::noinline]] Heads gather_heads() {
    Heads heads;
    heads.most_headless_data.fill(-1);
    for (const Framing framing : framings()) {
        if (!framing.format->has_head()) {
            add_headless(framing, heads);
            continue;
        }
        for (std::size_t first = 0; first < heads.of_frames.size(); ++first) {
            if (heads.of_frames[first].dialect == nullptr &&
                framing.format->has_any_head(std::array{low_byte(first)})) {
                heads.of_frames[first] = framing;
            }
        }
        for (const Byte head : bytes_of(framing.dialect->loose_records.heads)) {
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

Framing framing_by_head(ByteView bytes) {
    const Framing framing = all_heads().of_frames[bytes[0]];
    return framing.dialect != nullptr && framing.format->has_any_head(bytes) ? framing : Framing();
}

// Whether the length and the opcode go together, as those of a frame with no head.
bool suits_its_opcode(const FrameFormat& format, ByteView bytes) {
    const std::optional<Byte> opcode = format.opcode_in(bytes);
    const std::size_t size = format.size_at(Side::host, bytes);
    return opcode && size != 0 &&
           static_cast<int>(size - format.least_size()) <= all_heads().most_headless_data[*opcode];
}

// Any byte could be a length, so with no checksum to go by, the address must be a usual one too.
bool seems_headless(ByteView bytes) {
    const auto [dialect, format] = all_heads().headless;
    if (dialect == nullptr || bytes.size() < format->data_offset) {
        return false;
    }
    const Byte address = format->address_of(bytes).value_or(0);
    return (address == 0 || address == dialect->broadcast_address) &&
           suits_its_opcode(*format, bytes);
}

MessageStart frame_at(Framing framing, ByteView bytes) {
    const auto size = framing.format->promised_size(bytes);
    if (size && !has_opcode(*framing.format, *size)) {
        return {};
    }
    if (!size || *size > bytes.size()) {
        return {.needs_more = size.value_or(0) <= max_frame_size};
    }
    return framing.format->is_sound(bytes.first(*size)) ? MessageStart{*size, false, framing}
                                                        : MessageStart();
}

MessageStart headless_frame_at(ByteView bytes) {
    const Framing framing = all_heads().headless;
    const std::size_t size =
        framing.dialect != nullptr ? framing.format->size_at(Side::host, bytes) : 0;
    if (size > bytes.size()) {
        return {.needs_more = seems_headless(bytes)};
    }
    const bool is_believable =
        size != 0 && (size <= longest_odd_frame || suits_its_opcode(*framing.format, bytes));
    return is_believable ? frame_at(framing, bytes) : MessageStart();
}

[[gnu::noinline]] MessageStart record_at(ByteView bytes) {
    MessageStart start;
    for (const Dialect* dialect : dialects()) {
        const LooseRecords& records = dialect->loose_records;
        if (std::ranges::count(bytes_of(records.heads), bytes[0]) == 0) {
            continue;
        }
        for (const Explanation& record : records.explain(bytes)) {
            if (record.problem.empty()) {
                return {.sound_size = record.bytes.size()};
            }
        }
        start.needs_more = start.needs_more || bytes.size() < records.longest;
    }
    return start;
}

}  // namespace

// This and `message_at` are asked about every byte of a log, some of them many times.
[[gnu::flatten]] Framing likely_framing(ByteView bytes) {
    if (bytes.empty()) {
        return {};
    }
    const Framing headed = framing_by_head(bytes);
    return headed.dialect == nullptr && seems_headless(bytes) ? all_heads().headless : headed;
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

[[gnu::flatten]] MessageStart message_at(ByteView bytes) {
    MessageStart start;
    if (const Framing framing = framing_by_head(bytes); framing.dialect != nullptr) {
        start = frame_at(framing, bytes);
    } else if (is_record_head(bytes[0])) {
        start = record_at(bytes);
    }
    if (start.sound_size > 0) {
        return start;
    }
    const MessageStart headless = headless_frame_at(bytes);
    return headless.sound_size > 0 || headless.needs_more ? headless : start;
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
