#pragma once

#include <string_view>

#include "simulator/firmware/time.hpp"

namespace uhfsim {

// The time on a line of a log.
struct Stamp {
    enum class Kind : unsigned char {
        time_of_day,
        date_and_time,
        since_start,  // Of the program that wrote it.
    };

    std::string_view text;
    Micros time{};
    Kind kind = Kind::time_of_day;
};

// "12:40:02.123" anywhere, maybe after a date; or seconds or Unix time at the start of the line.
std::optional<Stamp> find_stamp(std::string_view line);

// Makes of a log's stamps the time since its start, which never falls.
class LogClock {
public:
    Micros time_at(const Stamp& stamp);

private:
    std::optional<Stamp> previous_;
    Micros now_{};
};

}  // namespace uhfsim
