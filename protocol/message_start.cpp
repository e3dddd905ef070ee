#include "protocol/message_start.hpp"

#include "protocol/text.hpp"

namespace uhfsim {
namespace {

struct Heads {
    std::array<bool, UINT8_MAX + 1> of_frames{};
    std::array<bool, UINT8_MAX + 1> of_records{};
};

Heads gather_heads() {
    Heads heads;
    for (const Dialect* dialect : dialects()) {
        for (const Byte head :
             {dialect->request_head, dialect->reply_heads[0], dialect->reply_heads[1]}) {
            heads.of_frames[head] = true;
        }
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

MessageStart frame_at(ByteView bytes) {
    if (bytes.size() <= length_offset) {
        return {.needs_more = true};
    }
    const std::size_t size = frame_prefix_size + bytes[length_offset];
    if (size <= address_offset) {
        return {};
    }
    if (size > bytes.size()) {
        return {.needs_more = true};
    }
    return {.sound_size = checksum_of(bytes.first(size)) == 0 ? size : 0};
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

bool has_head(const Dialect& dialect, Byte byte) {
    return byte == dialect.request_head || std::ranges::count(dialect.reply_heads, byte) > 0;
}

bool is_frame_head(Byte byte) {
    return all_heads().of_frames[byte];
}

bool is_record_head(Byte byte) {
    return all_heads().of_records[byte];
}

MessageStart message_at(ByteView bytes) {
    if (is_frame_head(bytes[0])) {
        return frame_at(bytes);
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
