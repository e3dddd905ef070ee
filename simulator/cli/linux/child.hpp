#pragma once

#include <optional>
#include <string>

#include "simulator/cli/linux/group_witness.hpp"
#include "simulator/cli/process/command.hpp"

namespace uhfsim {

// The command that `run` runs, and whatever that starts.
class Child {
public:
    Child(std::vector<std::string> command, const Environment& changes);

    // Sees to it that the command gets, once, a signal that we have got.
    void pass_on(int signal);
    // Whether Ctrl-C, or the like, came to us and ended it.
    bool was_interrupted() const;
    // Its exit status, or 128 and the signal that ended it; empty while it runs. Does not wait.
    std::optional<int> status();

    // Ends the processes that it left behind, but for daemons, which have a session of their own.
    // They would hold the output open, and with it the job that waits for that to end.
    void end_leftovers();

private:
    pid_t pid_ = 0;
    std::optional<int> status_;
    std::optional<GroupWitness> witness_;
    bool has_passed_interrupt_ = false;
};

}  // namespace uhfsim
