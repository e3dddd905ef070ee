#pragma once

#include "protocol/explain.hpp"

namespace uhfsim {

// Explains a capture of either direction and either dialect: frames, records and the noise between
// them. The results cover `stream`, in order, and live as long as it does.
//
// Nothing in a vi83 frame says whether it has an address, so the framing that fits the command is
// taken. `vi83_framing` settles a tie, or else the latest request does.
std::vector<Explanation> explain_stream(ByteView stream,
                                        std::optional<Framing> vi83_framing = std::nullopt);

}  // namespace uhfsim
