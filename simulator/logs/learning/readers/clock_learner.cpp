#include "simulator/logs/learning/readers/clock_learner.hpp"

#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {

void ClockLearner::note(const Request& request, ByteView reply, Micros time) {
    is_set_ = is_set_ || (request.name() == "set_time" && has_succeeded(request, reply));
    const auto field = request.name() == "get_time" && !is_set_
                           ? reply_field(request, reply, "time")
                           : std::nullopt;
    if (!field) {
        return;
    }
    const ByteView parts = field->bytes;
    const auto shown =
        to_calendar({first_year + parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]});
    if (!shown) {
        return;
    }
    const CalendarTime earliest = *shown - time;
    latest_start_ = std::min(latest_start_, earliest + std::chrono::seconds(1));
    if (earliest < latest_start_) {
        start = std::max({start.value_or(earliest), earliest, calendar_start});
    }
}

}  // namespace uhfsim
