#pragma once

#include <string>

#include "simulator/logs/reading/stamp.hpp"

namespace uhfsim {

// The seconds in a table with delimiters, as logic analysers and port monitors export it.
class TimeColumn {
public:
    // Give it every line, in order. A header names the column; without one it is the first whose
    // cell is a number with a fraction.
    std::optional<Stamp> stamp_in(std::string_view line);
    // Blanks out the row's other numbers with fractions, such as a duration, which are no bytes.
    void blank_fractions(std::string& line) const;

private:
    void read_header(std::string_view line);

    std::size_t lines_ = 0;
    char delimiter_ = 0;
    std::optional<std::size_t> column_;
    std::size_t width_ = 0;  // The header's, in cells.
    double micros_per_unit_ = 1e6;
};

}  // namespace uhfsim
