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

bool RoundTimer::take_round(Micros now, Micros rounds_from) {
    if (next() > now) {
        return false;
    }
    next_ += ((std::max(now, rounds_from) - next_) / interval_ + 1) * interval_;
    return now >= rounds_from;
}

}  // namespace uhfsim
