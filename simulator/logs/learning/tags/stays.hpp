#pragma once

#include <span>
#include <vector>

#include "simulator/firmware/time.hpp"

// When a tag was there, from when it answered and when it could have.
namespace uhfsim {

// One time that a tag answered.
struct Hit {
    Micros time{};
    Micros round_time{};         // Of the reader, if this is a record. Otherwise zero.
    bool is_of_listing = false;  // It had this chance in one of the full listings.
};

// The times of the full listings that could have shown one tag: an ordered list for each set of
// antennas.
using ListingTimes = std::vector<std::span<const Micros>>;

struct Stay {
    Micros from{};
    Micros until = never;  // Not included.
};

struct Presence {
    std::vector<Stay> stays;  // Empty for a tag that was there all the time.
    std::size_t chances = 0;  // That it had while it was there.
};

// What else the log says of the tag's coming and going.
struct StayHints {
    Micros end{};                 // Of the log, or of the tag's life.
    bool is_one_of_many = false;  // The log has many tags that answered only once, as a gate's has.
    bool never_leaves = false;
};

// A tag was away for a run of misses that its rate, while it was there, makes too unlikely.
// `hits` is in order of time, and not empty.
Presence find_presence(std::span<const Hit> hits, const ListingTimes& listings, StayHints hints);

}  // namespace uhfsim
