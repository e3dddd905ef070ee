#include "simulator/firmware/time.hpp"

#include "protocol/text.hpp"

namespace uhfsim {

using namespace std::chrono;

std::pair<std::int64_t, std::string_view> in_largest_unit(Micros duration) {
    const auto* const unit = std::ranges::find_if(time_units, [&](const TimeUnit& candidate) {
        return duration % candidate.length == Micros::zero();
    });
    return {duration / unit->length, unit->name};
}

std::string format_duration(Micros duration) {
    const auto [count, unit] = in_largest_unit(duration);
    return count == 0 ? "0s" : concat(count, unit);
}

std::optional<CalendarTime> to_calendar(const CivilTime& civil) {
    const year_month_day date{year{civil.year}, month{civil.month}, day{civil.day}};
    if (!date.ok() || civil.hour >= 24 || civil.minute >= 60 || civil.second >= 60) {
        return std::nullopt;
    }
    return sys_days{date} + hours{civil.hour} + minutes{civil.minute} + seconds{civil.second};
}

CivilTime to_civil(CalendarTime time) {
    const sys_days midnight = floor<days>(time);
    const year_month_day date{midnight};
    const hh_mm_ss clock{floor<seconds>(time - midnight)};
    return {static_cast<int>(date.year()),
            static_cast<unsigned>(date.month()),
            static_cast<unsigned>(date.day()),
            static_cast<unsigned>(clock.hours().count()),
            static_cast<unsigned>(clock.minutes().count()),
            static_cast<unsigned>(clock.seconds().count())};
}

}  // namespace uhfsim
