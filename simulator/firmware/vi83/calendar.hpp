#pragma once

#include "simulator/firmware/call.hpp"

namespace uhfsim::vi83 {

// Year less 2000, month, day, hour, minute, second.
using Timestamp = std::array<Byte, 6>;

// The clock stands still at the ends of the years that one byte can count.
Timestamp to_timestamp(CalendarTime time);
std::optional<CalendarTime> from_timestamp(ByteView timestamp);

// `offset` is how far the reader's calendar is ahead of the world's.
Outcome set_time(Call& call, Micros& offset);
Outcome get_time(Call& call, Micros offset);

}  // namespace uhfsim::vi83
