#pragma once

#include <chrono>
#include <cstddef>

// How large a world can grow. docs/reference/robustness.md states these for users.
namespace uhfsim::limits {

inline constexpr std::size_t mebibyte = std::size_t{1024} * 1024;

inline constexpr std::size_t readers = 4096;
inline constexpr std::size_t tags = 1'200'000;
inline constexpr std::size_t tag_memory = 320 * mebibyte;
inline constexpr std::size_t placements = 8'000'000;  // Of one tag at one antenna.
inline constexpr std::size_t stops = 100;             // Of one carry.
inline constexpr std::size_t faults = 1000;
inline constexpr std::size_t bytes_to_send = 4096;  // By one key of a fault or an action.
inline constexpr std::size_t clients = 1024;        // Of one port.
inline constexpr std::size_t client_output = 1 * mebibyte;
// Of one delay, outage or stay, so that adding up many cannot overflow the clock.
inline constexpr std::chrono::microseconds wait = std::chrono::days(365);
inline constexpr int last_year = 9999;

}  // namespace uhfsim::limits
