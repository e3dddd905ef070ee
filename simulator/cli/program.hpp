#pragma once

namespace uhfsim {

// Runs the subcommand that the arguments name, and gives the exit status.
int run_program(int argc, char** argv);

}  // namespace uhfsim
