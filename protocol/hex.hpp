#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

enum class HexStyle : Byte {
    plain,   // Spaces, colons, dashes and 0x.
    pasted,  // Also what logs and manuals add: commas, brackets, quotes, \x and a closing H.
};

struct HexProblem {
    std::size_t offset = 0;
    std::string cause;
};

struct ParsedHex {
    Bytes bytes;
    std::optional<HexProblem> problem;
};

// Each group between separators must hold whole bytes, so "1 2" is refused and never read as 12.
ParsedHex parse_hex(std::string_view text, HexStyle style = HexStyle::plain);

}  // namespace uhfsim
