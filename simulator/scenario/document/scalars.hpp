#pragma once

#include "simulator/firmware/time.hpp"
#include "simulator/world/endpoint.hpp"

// How values are spelled, in scenarios, on the command line and in the control API alike.
// Each parser gives nothing for a text that it cannot take whole.
namespace uhfsim {

inline constexpr Micros longest_duration = std::chrono::hours(100'000'000);

constexpr bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

// Decimal, or hex after 0x.
std::optional<std::uint64_t> parse_number(std::string_view text);
std::optional<double> parse_real(std::string_view text);

// "200ms", "1.5s", "1m30s", "2 min" or "0:58:35.2": a whole number of microseconds up to
// `longest_duration`.
std::optional<Micros> parse_duration(std::string_view text);

// "2024-05-01T08:00:00", maybe with a fraction, with a space for the T, or the date alone.
std::optional<CalendarTime> parse_calendar_time(std::string_view text);
std::string format_calendar_time(CalendarTime time);

// "PORT", "HOST:PORT" or "[IPV6]:PORT".
std::optional<Endpoint> parse_endpoint(std::string_view text);

// "tcp:HOST:PORT" or "udp:HOST:PORT", also with "//", and with a port other than 0.
std::optional<Destination> parse_destination(std::string_view text);
inline constexpr std::string_view destination_spelling =
    "tcp:HOST:PORT or udp:HOST:PORT, with a port from 1 to 65535";

using Ipv4 = std::array<Byte, 4>;
std::optional<Ipv4> parse_ipv4(std::string_view text);
std::string format_ipv4(ByteView address);

}  // namespace uhfsim
