#include "protocol/frame_decoder.hpp"

#include "protocol/dialect.hpp"

namespace uhfsim {
namespace {

ByteView take(ByteView& input, std::size_t count) {
    const ByteView taken = slice(input, 0, count);
    input = input.subspan(taken.size());
    return taken;
}

}  // namespace

void FramingSet::add(Framing framing) {
    Byte& least = min_lengths_[framing.dialect->request_head];
    if (least == 0 || min_length(framing) < least) {
        least = low_byte(min_length(framing));
    }
}

FrameDecoder::Result FrameDecoder::next(ByteView& input) {
    if (input.empty()) {
        return {};
    }
    if (!partial_.empty()) {
        return continue_partial(input);
    }
    if (!may_start_frame(input)) {
        return take_noise(input);
    }
    if (input.size() > length_offset && input.size() >= frame_prefix_size + input[length_offset]) {
        return {Found::frame, take(input, frame_prefix_size + input[length_offset])};
    }
    partial_.append(take(input, input.size()));
    return {};
}

bool FrameDecoder::may_start_frame(ByteView input) const {
    const std::size_t least = framings_.min_length_after(input[0]);
    return least != 0 && (input.size() == 1 || input[length_offset] >= least);
}

FrameDecoder::Result FrameDecoder::take_noise(ByteView& input) const {
    const std::size_t longest = std::min(input.size(), max_frame_size);
    std::size_t count = 1;
    while (count < longest && !may_start_frame(input.subspan(count))) {
        ++count;
    }
    return {Found::noise, take(input, count)};
}

FrameDecoder::Result FrameDecoder::continue_partial(ByteView& input) {
    if (partial_.size() == 1) {
        if (input[0] < framings_.min_length_after(partial_[0])) {
            return release_partial(Found::noise);
        }
        partial_.append(take(input, 1));
    }
    const std::size_t frame_size = frame_prefix_size + partial_[length_offset];
    partial_.append(take(input, frame_size - partial_.size()));
    return partial_.size() == frame_size ? release_partial(Found::frame) : Result{};
}

FrameDecoder::Result FrameDecoder::release_partial(Found found) {
    // Clearing leaves the bytes in place, so the view holds until the next call overwrites them.
    const Result result{found, partial_};
    partial_.clear();
    return result;
}

}  // namespace uhfsim
