#include "simulator/logs/learning/tags/stays.hpp"

#include <algorithm>
#include <cmath>

#include "simulator/logs/replay/miss_counts.hpp"

namespace uhfsim {
namespace {

constexpr double best_believed_rate = 0.9;
// A lone record with so many silent rounds beside it is of a tag that passed.
constexpr std::size_t rounds_beside_lone_record = 4;

// From `from` up to but not including `until`.
std::size_t count_listings(const ListingTimes& listings, Micros from, Micros until) {
    std::size_t count = 0;
    for (const std::span<const Micros> times : listings) {
        count += std::ranges::lower_bound(times, std::max(from, until)) -
                 std::ranges::lower_bound(times, from);
    }
    return count;
}

// The first chance that a tag had after this hit.
Micros next_chance(const Hit& hit, const ListingTimes& listings) {
    Micros next = hit.round_time > Micros::zero() ? hit.time + hit.round_time : never;
    for (const std::span<const Micros> times : listings) {
        const auto later = std::ranges::upper_bound(times, hit.time);
        next = later != times.end() ? std::min(next, *later) : next;
    }
    return next;
}

// The chances that a tag missed before its first hit, between two, or after its last.
struct Gap {
    std::size_t misses() const { return std::max(listings, rounds); }

    std::size_t listings = 0;
    std::size_t rounds = 0;
    bool is_between_hits = false;
};

std::vector<Gap> gaps_around(std::span<const Hit> hits, const ListingTimes& listings, Micros end) {
    const auto rounds_in = [](Micros time, Micros round_time) {
        return round_time > Micros::zero() && time > Micros::zero()
                   ? static_cast<std::size_t>(time / round_time)
                   : 0;
    };
    const Hit& first = hits.front();
    const Hit& last = hits.back();
    std::vector<Gap> gaps{
        {count_listings(listings, {}, first.time), rounds_in(first.time, first.round_time)}};
    for (std::size_t index = 1; index < hits.size(); ++index) {
        const Hit& earlier = hits[index - 1];
        const Hit& later = hits[index];
        const Micros round_time = std::min(earlier.round_time, later.round_time);
        gaps.push_back({count_listings(listings, earlier.time + Micros(1), later.time),
                        rounds_in(later.time - earlier.time - (round_time / 2), round_time), true});
    }
    gaps.push_back({count_listings(listings, last.time + Micros(1), never),
                    rounds_in(end - last.time, last.round_time)});
    return gaps;
}

// The fewest misses in a row that mean that the tag was away. SIZE_MAX if it never was.
std::size_t shortest_absence(std::vector<Gap> gaps) {
    std::ranges::sort(gaps, {}, &Gap::misses);
    std::size_t hits = 0;
    std::size_t chances = 1;  // So that two hits in a row do not make a perfect tag.
    std::size_t previous = 0;
    for (const Gap& gap : gaps) {
        // The rate is that of all shorter gaps.
        const double rate =
            std::min(static_cast<double>(hits) / static_cast<double>(chances), best_believed_rate);
        const double likelihood = AnswerCount{0, gap.misses()}.likelihood(rate);
        if (gap.misses() > previous &&
            likelihood * static_cast<double>(gaps.size()) < least_likelihood) {
            return gap.misses();
        }
        hits += gap.is_between_hits ? 1 : 0;
        chances += gap.is_between_hits ? 1 + gap.misses() : 0;
        previous = gap.misses();
    }
    return SIZE_MAX;
}

}  // namespace

Presence find_presence(std::span<const Hit> hits, const ListingTimes& listings, StayHints hints) {
    const std::vector<Gap> gaps = gaps_around(hits, listings, hints.end);
    std::size_t absence = hints.never_leaves ? SIZE_MAX : shortest_absence(gaps);
    if (hits.size() == 1 && !hints.never_leaves) {
        const bool is_record = hits.front().round_time > Micros::zero();
        absence = is_record ? rounds_beside_lone_record : absence;
        absence = hints.is_one_of_many ? 1 : absence;
    }

    Presence presence{.stays = {{gaps.front().misses() >= absence ? hits.front().time : Micros()}}};
    for (std::size_t index = 0; index < hits.size(); ++index) {
        const Gap& following = gaps[index + 1];
        presence.chances += hits[index].is_of_listing ? 0 : 1;
        if (following.misses() < absence) {
            presence.chances += following.is_between_hits ? following.rounds : 0;
            continue;
        }
        presence.stays.back().until = next_chance(hits[index], listings);
        if (following.is_between_hits) {
            presence.stays.push_back({hits[index + 1].time});
        }
    }
    for (const Stay& stay : presence.stays) {
        presence.chances += count_listings(listings, stay.from, stay.until);
    }
    if (presence.stays.front().from == Micros::zero() && presence.stays.front().until == never) {
        presence.stays.clear();
    }
    return presence;
}

}  // namespace uhfsim
