#include "protocol/frame_decoder.hpp"

namespace uhfsim {
namespace {

ByteView take(ByteView& input, std::size_t count) {
    const ByteView taken = slice(input, 0, count);
    input = input.subspan(taken.size());
    return taken;
}

}  // namespace

void FramingSet::add(Framing framing) {
    if (std::ranges::count(formats_, framing.format) == 0) {
        formats_.insert(framing.format->has_head() ? formats_.begin() : formats_.end(),
                        framing.format);
    }
}

std::size_t FramingSet::size_at(ByteView bytes) const {
    for (const FrameFormat* format : formats_) {
        if (const std::size_t size = format->size_at(Side::host, bytes)) {
            return size;
        }
    }
    return 0;
}

const FrameFormat& FramingSet::format_at(ByteView bytes) const {
    return **std::ranges::find_if(formats_, [&](const FrameFormat* format) {
        return format->size_at(Side::host, bytes) != 0;
    });
}

std::optional<std::size_t> FrameDecoder::promised_size() const {
    return partial_.empty() ? std::nullopt : framings_.format_at(partial_).promised_size(partial_);
}

FrameDecoder::Result FrameDecoder::next(ByteView& input) {
    if (input.empty()) {
        return {};
    }
    if (!partial_.empty()) {
        return continue_partial(input);
    }
    const std::size_t size = framings_.size_at(input);
    if (size == 0) {
        const std::size_t longest = std::min(input.size(), max_frame_size);
        return {Found::noise, take(input, count_noise(input, longest))};
    }
    if (size <= input.size()) {
        return {Found::frame, take(input, size)};
    }
    partial_.append(take(input, input.size()));
    return {};
}

std::size_t FrameDecoder::count_noise(ByteView bytes, std::size_t most) const {
    std::size_t count = 1;
    while (count < most && framings_.size_at(bytes.subspan(count)) == 0) {
        ++count;
    }
    return count;
}

FrameDecoder::Result FrameDecoder::continue_partial(ByteView& input) {
    for (std::size_t size = framings_.size_at(partial_); !input.empty();) {
        const std::size_t old_size = partial_.size();
        partial_.append(slice(input, 0, size - old_size));
        size = framings_.size_at(partial_);
        if (size == 0) {
            return give_up_partial(old_size);
        }
        take(input, partial_.size() - old_size);
        if (size == partial_.size()) {
            // Clearing leaves the bytes in place, so the view holds until the next call.
            const Result result{Found::frame, partial_};
            partial_.clear();
            return result;
        }
    }
    return {};
}

// The newest byte stays in the input, and the search goes on at the byte after the false head.
FrameDecoder::Result FrameDecoder::give_up_partial(std::size_t old_size) {
    const std::size_t noise = count_noise(partial_, old_size);
    false_start_.clear();
    false_start_.append(slice(partial_, 0, old_size));
    partial_ = FrameBuffer(slice(false_start_, noise, old_size));
    return {Found::noise, slice(false_start_, 0, noise)};
}

}  // namespace uhfsim
