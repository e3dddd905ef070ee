#include "simulator/firmware/vi83/calendar.hpp"

namespace uhfsim::vi83 {

Timestamp to_timestamp(CalendarTime time) {
    using namespace std::chrono;
    constexpr CalendarTime end = sys_days{year{first_year + UINT8_MAX + 1} / 1 / 1};
    const CivilTime civil = to_civil(std::clamp(time, calendar_start, end - 1s));
    return {low_byte(civil.year - first_year),
            low_byte(civil.month),
            low_byte(civil.day),
            low_byte(civil.hour),
            low_byte(civil.minute),
            low_byte(civil.second)};
}

std::optional<CalendarTime> from_timestamp(ByteView timestamp) {
    return to_calendar({first_year + timestamp[0], timestamp[1], timestamp[2], timestamp[3],
                        timestamp[4], timestamp[5]});
}

Outcome set_time(Call& call, Micros& offset) {
    const auto [timestamp] = call.fields<1>();
    const auto time = from_timestamp(timestamp.bytes);
    if (!time) {
        return Failure(Cause::bad_value, Hex{timestamp.bytes, " "},
                       " is no date and time; the six fields are binary, not BCD");
    }
    offset = *time - call.context.calendar;
    return success;
}

Outcome get_time(Call& call, Micros offset) {
    call.data.append(to_timestamp(call.context.calendar + offset));
    return success;
}

}  // namespace uhfsim::vi83
