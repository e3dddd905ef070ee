#include "simulator/firmware/round_timer.hpp"

#include <algorithm>

namespace uhfsim {

void RoundTimer::start(Micros now, Micros interval) {
    next_ = now + interval;
    end_ = never;
    interval_ = interval;
}

void RoundTimer::stop_at(Micros end) {
    end_ = std::min(end_, end);
}

void RoundTimer::pass(Micros time) {
    if (next() <= time) {
        next_ += ((time - next_) / interval_ + 1) * interval_;
    }
}

}  // namespace uhfsim
