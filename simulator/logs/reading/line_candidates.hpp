#pragma once

#include <string_view>

#include "simulator/logs/reading/dump.hpp"

namespace uhfsim {

// All that may be bytes in one line, in order. Its time has been blanked out.
std::vector<Candidate> candidates_in_line(std::string_view line, DumpRows& dump);

}  // namespace uhfsim
