#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>

namespace uhfsim {

// A duration, or a moment counted from the start of the world.
using Micros = std::chrono::microseconds;
inline constexpr Micros never = Micros::max();

struct TimeUnit {
    std::string_view name;
    Micros length;
};

inline constexpr std::array<TimeUnit, 5> time_units{{{"h", std::chrono::hours(1)},
                                                     {"m", std::chrono::minutes(1)},
                                                     {"s", std::chrono::seconds(1)},
                                                     {"ms", std::chrono::milliseconds(1)},
                                                     {"us", Micros(1)}}};

// In the largest unit that gives a whole number: "1500ms".
std::string format_duration(Micros duration);
std::pair<std::int64_t, std::string_view> in_largest_unit(Micros duration);

// A moment on the calendar. It has no time zone, as a reader's clock has none.
using CalendarTime = std::chrono::sys_time<Micros>;

struct CivilTime {
    int year = 0;
    unsigned month = 0;
    unsigned day = 0;
    unsigned hour = 0;
    unsigned minute = 0;
    unsigned second = 0;
};

// Readers count their years from here.
inline constexpr int first_year = 2000;
inline constexpr CalendarTime calendar_start =
    std::chrono::sys_days{std::chrono::year{first_year} / 1 / 1};

// Empty for a date or a time of day that does not exist.
std::optional<CalendarTime> to_calendar(const CivilTime& civil);
CivilTime to_civil(CalendarTime time);

}  // namespace uhfsim
