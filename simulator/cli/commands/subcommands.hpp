#pragma once

#include "simulator/cli/options.hpp"

namespace uhfsim {

// One file each.
Subcommand serve_subcommand();
Subcommand run_subcommand();
Subcommand sweep_subcommand();
// One run of a sweep. Only `sweep` starts it, so no help lists it.
Subcommand sweep_run_subcommand();
Subcommand check_subcommand();
Subcommand send_subcommand();
Subcommand decode_subcommand();
Subcommand learn_subcommand();
Subcommand replay_subcommand();
Subcommand ctl_subcommand();
Subcommand corpus_subcommand();

}  // namespace uhfsim
