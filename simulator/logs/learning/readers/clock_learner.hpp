#pragma once

#include "protocol/request.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

// What a reader's clock says, less the log's time, lies in a second. Several readings narrow that.
class ClockLearner {
public:
    void note(const Request& request, ByteView reply, Micros time);

    // What the clock showed as the log began. Empty if it was not read before it was set.
    std::optional<CalendarTime> start;

private:
    CalendarTime latest_start_ = CalendarTime::max();
    bool is_set_ = false;
};

}  // namespace uhfsim
