#pragma once

#include <optional>

#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// What a program read from and wrote to readers, in the output of strace; empty if `text` is
// something else. Throws InputError if strace has cut a reader's bytes short.
std::optional<Log> read_strace_log(std::string_view text, const std::string& source);

}  // namespace uhfsim
