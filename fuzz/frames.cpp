// Any bytes, in any pieces, into the frame decoders and the readers behind them.

#include <fuzzer/FuzzedDataProvider.h>

#include "fuzz/properties.hpp"
#include "fuzz/replies.hpp"

namespace uhfsim::fuzz {
namespace {

struct Decoded {
    bool operator==(const Decoded&) const = default;

    std::vector<Bytes> frames;
    Bytes everything;  // Frames, noise and what is left partial, in order.
};

// Calls `take` with pieces whose sizes go round in `sizes`.
template <typename Take>
void cut(ByteView stream, ByteView sizes, Take take) {
    for (std::size_t index = 0; !stream.empty(); ++index) {
        const ByteView piece =
            sizes.empty() ? stream : slice(stream, 0, 1 + sizes[index % sizes.size()]);
        stream = stream.subspan(piece.size());
        take(piece);
    }
}

Decoded decode(Framing framing, ByteView stream, ByteView sizes) {
    FramingSet heads;
    heads.add(framing);
    FrameDecoder decoder(heads);
    Decoded decoded;
    const auto keep = [&](ByteView bytes) {
        decoded.everything.insert(decoded.everything.end(), bytes.begin(), bytes.end());
    };
    cut(stream, sizes, [&](ByteView piece) {
        while (!piece.empty()) {
            const auto [found, bytes] = decoder.next(piece);
            keep(bytes);
            if (found == FrameDecoder::Found::frame) {
                require(bytes.size() == size_by_length(framing, bytes),
                        "a frame is as long as its length byte says");
                decoded.frames.push_back(copy_of(bytes));
            }
        }
    });
    keep(decoder.partial());
    return decoded;
}

Bytes replies(const std::vector<ReaderIndex>& readers, ByteView stream, ByteView sizes) {
    World world(crowded_world(), calendar_start);
    LocalClient client(world, readers);
    cut(stream, sizes, [&](ByteView piece) { client.send(piece); });
    return client.take_received();
}

Framing choose_framing(FuzzedDataProvider& input) {
    return framings()[input.ConsumeIntegralInRange<std::size_t>(0, framings().size() - 1)];
}

void check(FuzzedDataProvider& input) {
    // One reader, or two on a bus.
    const Framing framing = choose_framing(input);
    std::vector<ReaderIndex> bus{reader_with(framing)};
    if (const ReaderIndex other = reader_with(choose_framing(input));
        input.ConsumeBool() && other != bus.front()) {
        bus.push_back(other);
    }
    const std::array sizes{low_byte(input.ConsumeIntegralInRange(0, 7)),
                           input.ConsumeIntegral<Byte>()};
    const Bytes stream = input.ConsumeRemainingBytes<Byte>();

    const Decoded whole = decode(framing, stream, {});
    require(whole.everything == stream, "the decoder accounts for every byte");
    require(decode(framing, stream, sizes) == whole, "any chunking gives the same frames");
    require(replies(bus, stream, sizes) == replies(bus, stream, {}),
            "any chunking gives the same replies");
}

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input(data, size);
    uhfsim::fuzz::check(input);
    return 0;
}
