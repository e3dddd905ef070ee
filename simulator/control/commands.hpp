#pragma once

#include "simulator/control/journal_query.hpp"

namespace uhfsim {

// Each command of the reader's dialects with its fields, as JSON: all that a form needs.
std::string commands_view(const Reader& reader);

// Frames the command that `body` gives, and has its reader answer. Gives what came of it. Throws
// InputError.
JournalQuery send_command(World& world, std::string_view body);

}  // namespace uhfsim
