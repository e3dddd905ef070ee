#pragma once

#include <string>
#include <string_view>

#include "protocol/bytes.hpp"

// EPCs as people write them: "decimal:17", "text:BIB009", or a GS1 URN.
namespace uhfsim {

struct ParsedId {
    Bytes bytes;
    std::string problem;  // Empty if the bytes are good.
};

// Whether `text` claims to be in one of these forms, and so is no hex.
bool is_written_id(std::string_view text);

// `step` is added to the number at the text's end, in decimal.
ParsedId parse_written_id(std::string_view text, std::uint64_t step = 0);

}  // namespace uhfsim
