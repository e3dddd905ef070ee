// Any text and any bytes into what `uhfsim decode` does.

#include "simulator/cli/commands/decode.hpp"

#include "fuzz/properties.hpp"
#include "fuzz/replies.hpp"
#include "protocol/hex.hpp"
#include "protocol/proven_framing.hpp"
#include "protocol/stream_scanner.hpp"

namespace uhfsim::fuzz {
namespace {

void check_explanations(ByteView stream, const StreamHints& hints) {
    Bytes covered;
    for (const Explanation& explanation : explain_stream(stream, hints)) {
        for (const LabelledField& field : explanation.fields) {
            covered.insert(covered.end(), field.bytes.begin(), field.bytes.end());
        }
        require(!explanation.framing ||
                    has_right_checksum(*explanation.framing, explanation.bytes) ||
                    !explanation.problem.empty(),
                "a wrong checksum is always pointed out");
        require(format_fields(explanation).starts_with(explanation.title) &&
                    explanation.summary().starts_with(explanation.title),
                "every part is given its title");
    }
    require(same_bytes(covered, stream), "the fields cover every byte once, in order");
}

void check(ByteView input) {
    check_explanations(input, {.latest = first_proven_framing(input)});
    check_explanations(input, {dialects()[input.size() % dialects().size()], true});
    require(same_bytes(parse_hex(to_spaced_hex(input)).bytes, input),
            "printed hex reads back equal");

    const ParsedHex pasted = parse_hex(characters_of(input), HexStyle::pasted);
    require(!pasted.problem || pasted.problem->offset < input.size(), "a problem has its place");
    check_explanations(pasted.bytes, {});
}

}  // namespace
}  // namespace uhfsim::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    uhfsim::fuzz::check({data, size});
    return 0;
}
