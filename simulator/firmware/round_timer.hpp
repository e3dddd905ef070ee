#pragma once

#include "simulator/firmware/time.hpp"

namespace uhfsim {

// When automatic rounds fall: whole intervals after the start, so that they never drift.
class RoundTimer {
public:
    void start(Micros now, Micros interval);
    // No round falls at or after `end`. It never puts off an earlier stop.
    void stop_at(Micros end);
    void stop() { stop_at(Micros::zero()); }

    // `never` if there is none.
    Micros next() const { return next_ < end_ ? next_ : never; }
    Micros interval() const { return interval_; }
    // Whether a round is to run now. Those before `rounds_from` are passed over.
    bool take_round(Micros now, Micros rounds_from);

private:
    Micros next_{};
    Micros end_{};
    Micros interval_{};
};

}  // namespace uhfsim
