#pragma once

#include "simulator/cli/process/command.hpp"
#include "simulator/cli/session.hpp"

// How `run` tells its command where the readers are.
namespace uhfsim {

// Throws UsageError if there is no such link.
void fill_placeholders(std::vector<std::string>& command, const Session& session);

// UHFSIM_READY is left unset if `ready_line` is too long.
Environment environment_for(const Session& session, const SessionOptions& options,
                            const std::string& ready_line);

}  // namespace uhfsim
