#pragma once

#include "simulator/scenario/rows/sheet.hpp"

// What a spreadsheet does to text that it takes for a number.
namespace uhfsim {

struct SpoiltCell {
    Position position;
    std::string cause;
};

// The first in the column. `is_hex` is for one whose cells are whole IDs or passwords.
std::optional<SpoiltCell> find_spoilt_cell(const Column& column, bool is_hex);

}  // namespace uhfsim
