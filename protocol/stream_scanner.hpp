#pragma once

#include <functional>

#include "protocol/explain.hpp"

namespace uhfsim {

// What is known of a stream beside its bytes.
struct StreamHints {
    const Dialect* dialect = nullptr;
    std::optional<bool> has_address;
    bool is_certain = false;              // No other dialect of its family is tried.
    Framing latest;                       // Of a request that came before the stream.
    std::span<const std::size_t> breaks;  // Offsets in order. No message goes on across one.
    // For the frames that could be of several kinds: what all of them are, or else the requests
    // that came before the stream.
    std::optional<MessageKind> kind;
    std::span<const Frame> requests;
};

// Explains a capture of either direction and any dialect: frames, records and the noise between
// them. The results cover `stream`, in order, and live as long as it does.
//
// Nothing in a frame says whether it has an address, and dialects share heads, so the framing that
// fits the command is taken. The hints settle a tie, or else the latest request does.
std::vector<Explanation> explain_stream(ByteView stream, const StreamHints& hints = {});

// For what a reader of a known framing has sent.
std::vector<Explanation> explain_sent(ByteView stream, Framing framing, MessageKind kind);

// As `explain_stream`, one part at a time.
using ExplanationVisitor = std::function<void(Explanation& part)>;
void scan_stream(ByteView stream, const StreamHints& hints, const ExplanationVisitor& visit);

}  // namespace uhfsim
