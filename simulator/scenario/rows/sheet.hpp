#pragma once

#include "simulator/scenario/rows/csv.hpp"

namespace uhfsim {

namespace limits {
inline constexpr std::size_t rows = 3'000'000;  // Of all entries of a scenario together.
}

// The cells of one column, below its header.
using Column = std::vector<Cell>;

struct Sheet {
    std::vector<std::uint32_t> lines;  // Where each row starts.
    std::vector<Column> columns;       // In the order asked for, each with a cell for every row.
};

// Finds the encoding, the delimiter and the header, which is the row that has all of `names`.
// Throws InputError, also at a row past `most_rows`.
Sheet read_sheet(std::string_view bytes, std::string_view source,
                 std::span<const std::string> names, std::size_t most_rows = limits::rows);

}  // namespace uhfsim
