#pragma once

#include <sys/types.h>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {

// Nothing tells a process whether a signal was sent to it or to its whole group. So this is a
// second, idle process in the group, which nobody signals by itself: what it has got, the group
// has.
class GroupWitness {
public:
    // The signals in question are blocked. If it cannot start, it has seen none.
    GroupWitness();
    GroupWitness(const GroupWitness&) = delete;
    GroupWitness& operator=(const GroupWitness&) = delete;
    ~GroupWitness();

    // Each sending counts once.
    bool has_got(int signal) const;

private:
    Descriptor line_;
    pid_t pid_ = -1;
};

}  // namespace uhfsim
