#pragma once

#include "protocol/frame.hpp"

namespace uhfsim {

// The heads that somebody on a link listens for.
class FramingSet {
public:
    void add(Framing framing);
    // The least length that makes a frame after `head`; zero if it is no head.
    std::size_t min_length_after(Byte head) const { return min_lengths_[head]; }

private:
    std::array<Byte, UINT8_MAX + 1> min_lengths_{};
};

// Finds request frames in a byte stream, however it is cut into pieces. It goes by head and length
// alone: a frame with a wrong checksum is still a frame.
class FrameDecoder {
public:
    enum class Found : Byte { need_more, noise, frame };

    struct Result {
        Found found = Found::need_more;
        ByteView bytes;  // Lives until the next call, and no longer than the input.
    };

    explicit FrameDecoder(const FramingSet& framings) : framings_(framings) {}

    // Takes bytes from the front of `input`, up to the end of one frame or one run of noise.
    // `need_more` means that `input` is now empty.
    Result next(ByteView& input);

    // The start of a frame whose end has not come.
    ByteView partial() const { return partial_; }
    void drop_partial() { partial_.clear(); }

private:
    bool may_start_frame(ByteView input) const;
    Result take_noise(ByteView& input) const;
    Result continue_partial(ByteView& input);
    Result release_partial(Found found);

    FramingSet framings_;
    FrameBuffer partial_;
};

}  // namespace uhfsim
