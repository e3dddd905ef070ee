#pragma once

#include "simulator/cli/process/command.hpp"
#include "simulator/links/alarm.hpp"

namespace uhfsim {

// Keeps the times of a Supervision while a command runs.
class Deadlines {
public:
    struct Means {
        std::function<void()> ask_to_stop;
        std::function<void()> kill;
    };

    Deadlines(Driver& driver, const Supervision& supervision, Means means);

    // `ending` as the command's own, with what the deadlines have made of it.
    Ending amend(Ending ending) const;

private:
    void stop_when_due();

    const World& world_;
    Means means_;
    Alarm stop_;
    Alarm timeout_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    Micros stop_time_{};
    bool was_stopped_ = false;
    bool has_timed_out_ = false;
};

}  // namespace uhfsim
