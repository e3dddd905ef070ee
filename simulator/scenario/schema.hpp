#pragma once

#include <string>

namespace uhfsim {

// The JSON Schema of the scenario: its outline, completed from the tables in the code.
std::string scenario_schema();

}  // namespace uhfsim
