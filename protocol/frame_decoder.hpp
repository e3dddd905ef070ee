#pragma once

#include <vector>

#include "protocol/frame.hpp"

namespace uhfsim {

// The formats that the readers on a link listen for.
class FramingSet {
public:
    void add(Framing framing);
    // As `FrameFormat::size_at`, for a request. Where readers with and without a head share a link,
    // the head decides.
    std::size_t size_at(ByteView bytes) const;
    // The format that gives that size, which is not zero.
    const FrameFormat& format_at(ByteView bytes) const;

private:
    std::vector<const FrameFormat*> formats_;  // Those with a head come first.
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

    explicit FrameDecoder(FramingSet framings) : framings_(std::move(framings)) {}

    // Takes bytes from the front of `input`, up to the end of one frame or one run of noise.
    // `need_more` means that `input` is now empty.
    Result next(ByteView& input);

    // The start of a frame whose end has not come.
    ByteView partial() const { return partial_; }
    // The size of that frame in all, once its length has come.
    std::optional<std::size_t> promised_size() const;
    void drop_partial() { partial_.clear(); }

private:
    // How many of the first `most` of `bytes` start no frame. The first byte starts none.
    std::size_t count_noise(ByteView bytes, std::size_t most) const;
    Result continue_partial(ByteView& input);
    Result give_up_partial(std::size_t old_size);

    FramingSet framings_;
    FrameBuffer partial_;
    FixedBytes<sizeof(std::uint64_t)> false_start_;  // The head and length of what was no frame.
};

}  // namespace uhfsim
