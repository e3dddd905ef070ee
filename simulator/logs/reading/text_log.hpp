#pragma once

#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// Any text in which bytes stand among times and words. The log may be empty.
Log read_text_log(std::string_view text, const std::string& source);

}  // namespace uhfsim
