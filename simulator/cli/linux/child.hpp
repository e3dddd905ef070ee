#pragma once

#include <optional>
#include <string>

#include "simulator/cli/linux/group_witness.hpp"
#include "simulator/cli/process/command.hpp"

namespace uhfsim {

// The command that `run` runs, and whatever that starts.
class Child {
public:
    Child(std::vector<std::string> command, const Environment& changes,
          std::optional<Streams> streams);

    // Sees to it that the command gets, once, a signal that we have got.
    void pass_on(int signal);
    // A signal of our own, which is no news if it ends the command.
    void end_with(int signal);
    // Whether Ctrl-C, or the like, came to us and ended it.
    bool was_interrupted() const;
    // Its exit status, or 128 and the signal that ended it; empty while it runs. Does not wait.
    std::optional<int> status();

    // Ends the processes that it left behind, as those would hold the output open, and with it the
    // job that waits for that to end. If it has our streams, daemons in a session of their own
    // stay.
    void end_leftovers();

private:
    pid_t pid_ = 0;
    bool spares_daemons_;
    bool was_ended_by_us_ = false;
    std::optional<int> status_;
    std::optional<GroupWitness> witness_;
    bool has_passed_interrupt_ = false;
};

}  // namespace uhfsim
