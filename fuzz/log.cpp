// Any file into what `decode`, `learn` and `replay` do.

#include "fuzz/properties.hpp"
#include "protocol/hex.hpp"
#include "protocol/message_start.hpp"
#include "simulator/logs/learning/learn.hpp"
#include "simulator/logs/replay/replay.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim::fuzz {
namespace {

void check_origins(const Log& log) {
    require(!log.bytes.empty() && log.origins.front().offset == 0, "every byte has an origin");
    const auto is_out_of_order = [](const Origin& earlier, const Origin& later) {
        return earlier.offset >= later.offset;
    };
    require(std::ranges::adjacent_find(log.origins, is_out_of_order) == log.origins.end(),
            "origins are in order");
}

// Whatever else a reader of logs may see in it.
void check_sound_hex_keeps_its_meaning(std::string_view text, const Log& log) {
    const ParsedHex bare = parse_hex(text);
    const bool is_spaced = text.find_first_of(":-\r\n") == std::string_view::npos &&
                           text.find("  ") == std::string_view::npos;
    if (!bare.problem && is_spaced && count_sound_bytes(bare.bytes) == bare.bytes.size()) {
        require(log.bytes == bare.bytes, "hex that is all sound frames is read as those");
    }
}

void check_learning(const Log& log) {
    const Traffic traffic = traffic_in(log);
    std::string text;
    try {
        text = learn_scenario(log, traffic, "log");
    } catch (const InputError& error) {
        require(std::string_view(error.what()).starts_with("log: "), "a refusal has its place");
        return;
    }
    Scenario scenario = load_scenario(text, "learnt");
    require(scenario.world.remarks.lines(Level::warning).empty(), "what is learnt has no warning");
    std::size_t replies = 0;
    for (const Exchange& exchange : traffic.exchanges) {
        replies += exchange.lacks_reply() ? 0 : std::max<std::size_t>(exchange.replies.size(), 1);
    }
    const Replay replayed = replay(log, traffic, std::move(scenario.world));
    require(replayed.exchanges() == replies, "every sound reply gets one verdict");
    require(replay_against_learnt(log, traffic, "log").same == replayed.same,
            "the learnt text says all that was learnt");
    const Scenario exact =
        load_scenario(learn_scenario(log, traffic, "log", Fidelity::exact), "exact");
    require(exact.world.remarks.lines(Level::warning).empty(), "what is learnt has no warning");
}

// A fuzzer seldom hits a checksum, so frames are also made of the input. Its first byte picks the
// framing. Then each frame has a byte for its head, one for the size of its data, its opcode, and
// its address if it has one.
Bytes with_right_checksums(ByteView input) {
    constexpr std::size_t header_size = 4;
    Bytes frames;
    const Framing framing = framings()[input.empty() ? 0 : input[0] % framings().size()];
    const FrameFormat& format = *framing.format;
    const std::array heads{format.request_head, format.reply_heads[0], format.request_head,
                           format.reply_heads[1]};
    for (input = slice(input, 1, input.size()); input.size() >= header_size;) {
        const ByteView data = slice(input, header_size, input[1] % format.most_data());
        append_frame(frames, {framing, heads[input[0] % heads.size()], input[2], input[3]}, data);
        input = input.subspan(header_size + data.size());
    }
    return frames;
}

void check(ByteView input) {
    if (const Bytes frames = with_right_checksums(input); !frames.empty()) {
        check_learning({.bytes = frames, .origins = {Origin()}});
    }
    Log log;
    try {
        log = read_log(characters_of(input), "log");
    } catch (const InputError& error) {
        require(std::string_view(error.what()).starts_with("log:"), "a refusal has its place");
        return;
    }
    check_origins(log);
    check_sound_hex_keeps_its_meaning(characters_of(input), log);
    check_learning(log);
}

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    uhfsim::fuzz::check({data, size});
    return 0;
}
