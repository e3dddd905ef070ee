#pragma once

#include <string_view>

#include "simulator/logs/reading/candidate.hpp"

namespace uhfsim {

// Cuts off the column in which a dump shows its bytes again as text.
std::string_view without_text_column(std::string_view row);

// Follows the offsets of hexdump, xxd, od and Wireshark from one line to the next.
class DumpRows {
public:
    // The offset with which this line starts, if it does.
    std::string_view offset_in(std::string_view line) const;

    // The rows that a `*` has stood for, if there was one before this offset. It has no reading
    // otherwise.
    Candidate repeats_before(std::string_view offset) const;

    // Call one of these for each line. `row` holds all that follows the offset.
    void note_row(std::string_view offset, const Candidate& row);
    void note_other(std::string_view line);

private:
    std::string offset_;
    std::vector<int> bases_{16, 8, 10};  // Those that the offsets may be in.
    Candidate row_;
    bool is_repeating_ = false;
};

}  // namespace uhfsim
