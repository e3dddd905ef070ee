#pragma once

#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// What `--journal` writes, or `/v1/journal` gives. Empty if `text` is something else, or has no
// traffic.
std::optional<Log> read_journal_log(std::string_view text, const std::string& source);

}  // namespace uhfsim
