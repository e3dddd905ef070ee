#pragma once

#include "protocol/written_id.hpp"

namespace uhfsim {

// The IDs of a group's copies. Hex counts up as one number, and any other form by its last number.
struct IdSeries {
    bool operator==(const IdSeries&) const = default;

    ParsedId at(std::size_t step) const {
        if (!written.empty()) {
            return parse_written_id(written, step);
        }
        ParsedId id{first};
        id.problem = add_to(id.bytes, step) ? "" : "the last does not fit its length";
        return id;
    }

    Bytes first;
    std::string written;  // Empty for hex.
};

}  // namespace uhfsim
