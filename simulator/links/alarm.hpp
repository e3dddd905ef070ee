#pragma once

#include "simulator/links/driver.hpp"

namespace uhfsim {

// Does some work after a real time, inside a step. It never rings once it is gone.
class Alarm {
public:
    explicit Alarm(Driver& driver);
    ~Alarm();

    // In place of whatever was set before.
    void set(Micros wait, std::function<void()> work);

private:
    struct State;
    std::shared_ptr<State> state_;
};

}  // namespace uhfsim
