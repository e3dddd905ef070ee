#include "simulator/world/wire/outgoing_message.hpp"

#include <utility>

#include "simulator/world/limits.hpp"

namespace uhfsim {
namespace {

// A byte other than `old`: half the time one at the edge of a range, where parsers go wrong.
Byte other_byte(Byte old, Random& luck) {
    constexpr std::array<Byte, 6> edges{0x00, 0x01, 0x7F, 0x80, 0xFE, 0xFF};
    const Byte edge = edges[luck.below(edges.size())];
    const bool takes_edge = luck.below(2) == 0 && edge != old;
    return takes_edge ? edge : low_byte(old + 1 + luck.below(UINT8_MAX));
}

// `room` is how many bytes more the frame's length could count.
void mutate_frame_body(Bytes& body, std::size_t room, Random& luck) {
    enum class Mutation : Byte { change, shorten, lengthen };
    constexpr std::size_t mutations = 3;
    constexpr std::size_t most_added = 16;

    auto mutation = static_cast<Mutation>(luck.below(mutations));
    if (body.empty()) {
        mutation = Mutation::lengthen;
    } else if ((mutation == Mutation::lengthen && room == 0) ||
               (mutation == Mutation::shorten && body.size() == 1)) {
        mutation = Mutation::change;
    }

    if (mutation == Mutation::change) {
        Byte& byte = body[luck.below(body.size())];
        byte = other_byte(byte, luck);
    } else if (mutation == Mutation::shorten) {
        // One byte stays, as a frame with an address is no frame without it.
        body.resize(1 + luck.below(body.size() - 1));
    } else {
        for (std::size_t added = 1 + luck.below(std::min(room, most_added)); added > 0; --added) {
            body.push_back(other_byte(0, luck));
        }
    }
}

}  // namespace

Bytes& OutgoingMessage::start_reply() {
    bytes_.clear();
    splits_.clear();
    start_ = 0;
    text_size_.reset();
    delay_ = {};
    extra_copies_ = 0;
    is_whole_ = true;
    is_dropped_ = false;
    is_shaped_ = false;
    hangs_up_ = false;
    has_error_ = false;
    marks_.clear();
    is_record_ = false;
    has_no_reply_ = false;
    return bytes_;
}

void OutgoingMessage::finish_reply(const FrameFormat& format) {
    format_ = &format;
    is_frame_ = !bytes_.empty();
    has_no_reply_ = bytes_.empty();
    length_offset_.reset();
    checksum_offset_.reset();
}

void OutgoingMessage::aim_at_frame(std::size_t size) {
    length_offset_ = format_->length_end() - 1;
    // It wraps round for a size that has no room for a checksum, and `truncate` then clears it.
    checksum_offset_ = size - format_->trailer_size() + format_->checksum.size - 1;
}

void OutgoingMessage::start_unasked(ByteView bytes) {
    start_reply().assign(bytes.begin(), bytes.end());
    is_frame_ = false;
}

void OutgoingMessage::start_record(const RecordView& record, ReaderIndex reader) {
    start_unasked(record.bytes);
    format_ = record.framing.format;
    checksum_offset_ = record.checksum_offset;
    length_offset_ = record.length_offset;
    text_size_ = record.text_size;
    is_record_ = true;
    if (record.is_frame) {
        finish_reply(*format_);
    }
    // The last receipt serves again, unless its record still waits in an outbox.
    if (receipt_.use_count() != 1) {
        receipt_ = std::make_shared<Receipt>();
    }
    receipt_->reader = reader;
    receipt_->id = TagId(record.tag.id);
    receipt_->tag = record.tag.name;
    receipt_->is_counted = false;
}

std::size_t OutgoingMessage::copies() const {
    // A link that closes takes the reply with it, unless a fault says what is sent first.
    const bool is_lost = is_dropped_ || bytes_.empty() || (hangs_up_ && !is_shaped_);
    return is_lost ? 0 : 1 + extra_copies_;
}

void OutgoingMessage::apply(const Effects& effects, Random& luck) {
    if (marks_.empty() && is_frame_) {
        aim_at_frame(format_->promised_size(bytes_).value_or(0));
    }
    Mark& mark = marks_.emplace_back();
    if (effects.error) {
        mark.add(!std::exchange(has_error_, true) && !bytes_.empty());
    }
    if (effects.reply) {
        replace(*effects.reply);
    }
    if (effects.mutate) {
        mark.add(mutate(luck));
    }
    if (effects.corrupt) {
        mark.add(corrupt(*effects.corrupt, luck));
    }
    if (effects.truncate) {
        mark.add(*effects.truncate < bytes_.size());
        truncate(*effects.truncate);
    }
    const Micros delay = effects.delay.value_or(TimeRange()).draw(luck);
    if (effects.reply || !effects.prepend.empty() || !effects.append.empty() || effects.duplicate ||
        delay > Micros::zero()) {
        mark.add(true);
    }
    prepend(effects.prepend);
    bytes_.insert(bytes_.end(), effects.append.begin(), effects.append.end());
    if (effects.split) {
        const auto place =
            std::ranges::upper_bound(splits_, effects.split->after, {}, &Split::after);
        splits_.insert(place, *effects.split);
    }
    delay_ = std::min(limits::wait, delay_ + delay);
    extra_copies_ += effects.duplicate ? 1 : 0;
    is_dropped_ = is_dropped_ || effects.drop;
    has_no_reply_ = has_no_reply_ && effects.drop != Drop::request;
    is_shaped_ = is_shaped_ || effects.shapes_bytes();
    hangs_up_ = hangs_up_ || effects.disconnect;
    is_whole_ = !is_dropped_ && extra_copies_ == 0 && splits_.empty() && !hangs_up_;
}

Impact OutgoingMessage::impact_of(std::size_t position, const Effects& effects) const {
    Mark mark = marks_[position];
    if (effects.split) {
        mark.add(effects.split->after < bytes_.size());
    }
    // Where another fault has lost the message, only what kept the command from running shows.
    if (is_dropped_ && !effects.error) {
        mark = {};
    }
    // Nothing can be done to the reply of a command that has none.
    const bool is_nothing = bytes_.empty() && has_no_reply_;
    if (is_nothing) {
        mark = {};
    }
    if ((effects.drop && !is_nothing) || effects.disconnect || effects.tear) {
        mark.add(true);
    }
    if (!mark.has_hit) {
        return Impact::no_change;
    }
    return mark.has_missed ? Impact::part : Impact::whole;
}

void OutgoingMessage::replace(ByteView bytes) {
    bytes_.assign(bytes.begin(), bytes.end());
    start_ = 0;
    text_size_.reset();
    is_frame_ = false;
    aim_at_frame(bytes.size());
    truncate(bytes.size());
}

bool OutgoingMessage::mutate(Random& luck) {
    const std::size_t checksum_size = format_->checksum.size;
    if (!checksum_offset_ || *checksum_offset_ <= start_ + checksum_size) {
        return false;
    }
    if (text_size_) {
        Byte& character = bytes_[start_ + luck.below(*text_size_)];
        character = other_byte(character, luck);
        return true;
    }
    if (is_frame_) {
        mutate_frame(*checksum_offset_, luck);
    } else {
        // A record keeps its size: nothing else tells a parser where its checksum is.
        std::size_t offset = start_ + 1 + luck.below(*checksum_offset_ - start_ - checksum_size);
        offset -= offset == length_offset_ && offset > start_ + 1 ? 1 : 0;
        bytes_[offset] = other_byte(bytes_[offset], luck);
    }
    format_->store_checksum(std::span(bytes_).first(*checksum_offset_ + 1).subspan(start_));
    return true;
}

// The body is all between the opcode or the length, whichever comes later, and the checksum.
void OutgoingMessage::mutate_frame(std::size_t& checksum_offset, Random& luck) {
    const FrameFormat& format = *format_;
    const std::size_t body_offset =
        std::max<std::size_t>(format.opcode_offset + 1, format.length_end());
    const std::size_t body_end = checksum_offset + 1 - format.checksum.size;
    const auto first = bytes_.begin() + static_cast<std::ptrdiff_t>(start_ + body_offset);
    const auto last = bytes_.begin() + static_cast<std::ptrdiff_t>(body_end);
    Bytes body(first, last);
    const auto frame_size = [&] { return body_offset + body.size() + format.trailer_size(); };

    const std::size_t largest = format.largest_request();
    mutate_frame_body(body, largest - std::min(largest, frame_size()), luck);
    bytes_.insert(bytes_.erase(first, last), body.begin(), body.end());
    format.store_length(std::span(bytes_).subspan(start_), frame_size());
    checksum_offset = start_ + body_offset + body.size() + format.checksum.size - 1;
}

bool OutgoingMessage::corrupt(Corruption corruption, Random& luck) {
    if (bytes_.empty()) {
        return false;
    }
    if (corruption == Corruption::bit) {
        const std::size_t bit = luck.below(bytes_.size() * bits_per_byte);
        bytes_[bit / bits_per_byte] ^= low_byte(1U << (bit % bits_per_byte));
        return true;
    }
    const auto offset = corruption == Corruption::length ? length_offset_ : checksum_offset_;
    if (offset) {
        bytes_[*offset] ^= UINT8_MAX;
    }
    return offset.has_value();
}

void OutgoingMessage::prepend(ByteView bytes) {
    bytes_.insert(bytes_.begin(), bytes.begin(), bytes.end());
    start_ += bytes.size();
    for (auto* offset : {&checksum_offset_, &length_offset_}) {
        if (*offset) {
            **offset += bytes.size();
        }
    }
}

void OutgoingMessage::truncate(std::size_t size) {
    bytes_.resize(std::min(size, bytes_.size()));
    for (auto* offset : {&checksum_offset_, &length_offset_}) {
        if (*offset >= bytes_.size()) {
            offset->reset();
        }
    }
}

}  // namespace uhfsim
