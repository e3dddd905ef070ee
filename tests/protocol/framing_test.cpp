#include "protocol/a0/dialect.hpp"
#include "protocol/frame_decoder.hpp"
#include "protocol/vi83/dialect.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

// Frames in brackets and noise without, so that runs of noise read the same however they are cut.
std::string decode(std::initializer_list<Framing> framings, const std::vector<ByteView>& pieces) {
    FramingSet set;
    for (const Framing framing : framings) {
        set.add(framing);
    }
    FrameDecoder decoder(set);
    std::string text;
    for (ByteView piece : pieces) {
        for (auto result = decoder.next(piece); result.found != FrameDecoder::Found::need_more;
             result = decoder.next(piece)) {
            const bool is_frame = result.found == FrameDecoder::Found::frame;
            text += is_frame ? concat("[", Hex{result.bytes}, "]") : to_hex(result.bytes);
        }
    }
    return concat(text, "...", Hex{decoder.partial()});
}

TEST_CASE("a stream gives the same frames wherever it is split") {
    const Bytes bytes =
        hex("00 FF A0038200DB A002 400202BC 4001 A0 A003 00 40 03 01 04 00 A009 81");
    const ByteView stream = bytes;
    const auto both = {a0::framing, vi83::plain};
    const std::string whole = decode(both, {stream});
    CHECK(whole == "00FF[A0038200DB]A002[400202BC]4001...A0A003004003010400A00981");
    for (std::size_t first = 0; first <= stream.size(); ++first) {
        for (std::size_t second = first; second <= stream.size(); ++second) {
            REQUIRE(decode(both, {stream.first(first), slice(stream, first, second - first),
                                  stream.subspan(second)}) == whole);
        }
    }
}

TEST_CASE("requests that are split at any byte are answered alike") {
    const Bytes requests = hex("A0 06 80 00 01 02 01 D6 40 07 EE 01 0000 08 BE 04 A0 03 6A 00 00");
    const std::string replies =
        "E0 08 80 00 01 02 01 BE EF E7 F0 06 EE 01 01 BE EF 6D E4 04 6A 00 02 AC";
    Rig rig("tags: [{epc: BEEF}]");
    for (std::size_t split = 0; split <= requests.size(); ++split) {
        rig.host.send(ByteView(requests).first(split));
        CHECK(rig.send(to_hex(ByteView(requests).subspan(split))) == replies);
    }
    for (const Byte byte : requests) {
        rig.host.send(std::array{byte});
    }
    CHECK(rig.send("") == replies);
}

TEST_CASE("a head whose length is too small for its framing is noise") {
    const Bytes bytes = hex("400202BC A0036A00F3 400302FFBC");
    CHECK(decode({vi83::addressed}, {bytes}) == "400202BCA0036A00F3[400302FFBC]...");
    CHECK(decode({a0::framing}, {bytes}) == "400202BC[A0036A00F3]400302FFBC...");
}

TEST_CASE("the longest frame is taken whole, and long noise in pieces") {
    const std::string frame = "40FF" + std::string(510, 'A');
    const std::string noise(1200, '1');
    const Bytes bytes = hex(noise + frame);
    CHECK(decode({vi83::plain}, {ByteView(bytes).first(700), ByteView(bytes).subspan(700)}) ==
          noise + "[" + frame + "]...");
}

TEST_CASE("a partial frame is dropped after 200 ms of silence") {
    Rig rig("");
    rig.send("A0 03");
    rig.advance("199ms");
    rig.send("6A");
    rig.advance("199ms");
    rig.exchange("00 F3", "E0 05 6A 00 05 56 56");
    rig.send("A0 09 81");
    rig.advance("200ms");
    CHECK_THAT(rig.why(), Says("promised 11 bytes in all, and 3 came"));
    rig.exchange("A0 03 6A 00 F3", "E0 05 6A 00 05 56 56");
}

TEST_CASE("ignored bytes get a reason that names the likely mistake") {
    const auto [reader, bytes, why] = GENERATE(table<const char*, const char*, const char*>({
        {"dialect: vi83", "A0 03 82 00 DB", "an a0 frame, but the reader has dialect: vi83"},
        {"dialect: a0", "40 03 04 FF BA", "a vi83 frame, but the reader has dialect: a0"},
        {"dialect: a0", "40 03 02 01 BA", "a vi83 frame, but the reader has dialect: a0"},
        {"dialect: a0", "41 30 20 30 33", "hex written as text"},
        {"dialect: a0", "40 09 02", "these bytes start no frame"},
        {"dialect: vi83", "A0", "these bytes start no frame"},
    }));
    Rig rig(concat("readers: [{", reader, "}]"));
    CHECK(rig.send(bytes).empty());
    CHECK_THAT(rig.why(), Says(why));
}

}  // namespace
}  // namespace uhfsim::test
