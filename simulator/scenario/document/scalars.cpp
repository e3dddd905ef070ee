#include "simulator/scenario/document/scalars.hpp"

#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

#include "simulator/scenario/document/suggestion.hpp"

namespace uhfsim {
namespace {

template <typename Number, typename... Base>
std::optional<Number> parse_whole(std::string_view text, Base... base) {
    Number value{};
    const char* const end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, base...);
    return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

// Takes the text up to the first of `separators`, and the separator.
std::string_view take_until(std::string_view& text, std::string_view separators) {
    const std::string_view taken = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(std::min(text.size(), taken.size() + 1));
    return taken;
}

// The digits after a decimal point, as a part of `unit`.
std::optional<Micros> parse_fraction(std::string_view text, Micros unit) {
    constexpr std::size_t most_digits = 9;
    text = text.substr(0, text.find_last_not_of('0') + 1);
    const auto numerator = text.empty() ? 0 : parse_whole<std::uint32_t>(text);
    if (!numerator || text.size() > most_digits) {
        return std::nullopt;
    }
    std::int64_t denominator = 1;
    for (std::size_t digit = 0; digit < text.size(); ++digit) {
        denominator *= 10;
    }
    // Cancelled first, as nine digits of a day would overflow.
    const std::int64_t common = std::gcd(unit.count(), denominator);
    denominator /= common;
    const Micros scaled = unit / common * *numerator;
    return scaled.count() % denominator == 0 ? std::optional(scaled / denominator) : std::nullopt;
}

template <typename Predicate>
std::string_view take_while(std::string_view& text, Predicate belongs) {
    const std::string_view taken =
        text.substr(0, std::ranges::find_if_not(text, belongs) - text.begin());
    text.remove_prefix(taken.size());
    return taken;
}

bool is_part_of_amount(char character) {
    return std::isdigit(static_cast<Byte>(character)) != 0 || character == '.';
}

bool is_part_of_unit(char character) {
    return !is_part_of_amount(character) && character != ' ' && character != ',';
}

std::optional<Micros> unit_named(std::string_view name) {
    using namespace std::chrono_literals;
    constexpr std::array<TimeUnit, 10> long_names{{{"day", 24h},
                                                   {"hour", 1h},
                                                   {"hr", 1h},
                                                   {"minute", 1min},
                                                   {"min", 1min},
                                                   {"second", 1s},
                                                   {"sec", 1s},
                                                   {"millisecond", 1ms},
                                                   {"msec", 1ms},
                                                   {"microsecond", 1us}}};
    constexpr std::array<TimeUnit, 3> other_symbols{
        {{"d", 24h}, {"\u00B5s", 1us}, {"\u03BCs", 1us}}};
    for (const std::span<const TimeUnit> symbols :
         {std::span<const TimeUnit>(time_units), {other_symbols}}) {
        for (const TimeUnit& unit : symbols) {
            if (equal_ignoring_case(unit.name, name)) {
                return unit.length;
            }
        }
    }
    name.remove_suffix(name.ends_with('s') ? 1 : 0);
    for (const TimeUnit& unit : long_names) {
        if (equal_ignoring_case(unit.name, name)) {
            return unit.length;
        }
    }
    return std::nullopt;
}

// "1.5", of `unit`.
std::optional<Micros> parse_amount(std::string_view text, Micros unit) {
    const auto whole = parse_whole<std::int64_t>(take_until(text, "."));
    const auto fraction = parse_fraction(text, unit);
    if (!whole || !fraction || *whole < 0 || *whole > longest_duration / unit) {
        return std::nullopt;
    }
    return (*whole * unit) + *fraction;
}

// "0" and "58:35.2". With one colon only, nothing would tell hours from minutes.
std::optional<Micros> parse_stopwatch(std::string_view hours_text, std::string_view rest) {
    using namespace std::chrono_literals;
    const auto hours = parse_amount(hours_text, 1h);
    const auto minutes = parse_amount(take_until(rest, ":"), 1min);
    const auto seconds = parse_amount(rest, 1s);
    if (!hours || !minutes || !seconds || *minutes >= 1h || *seconds >= 1min) {
        return std::nullopt;
    }
    return *hours + *minutes + *seconds;
}

std::string padded(std::int64_t number, std::size_t width) {
    const std::string text = concat(number);
    return concat(std::string(width - std::min(width, text.size()), '0'), text);
}

}  // namespace

std::optional<std::uint64_t> parse_number(std::string_view text) {
    const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
    return parse_whole<std::uint64_t>(text.substr(is_hex ? 2 : 0), is_hex ? 16 : 10);
}

std::optional<double> parse_real(std::string_view text) {
    if (const auto whole = parse_number(text)) {
        return static_cast<double>(*whole);
    }
    const auto value = parse_whole<double>(text.substr(text.starts_with('+') ? 1 : 0));
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<Micros> parse_duration(std::string_view text) {
    Micros total{};
    Micros larger_unit = never;
    do {
        const std::string_view amount = take_while(text, is_part_of_amount);
        std::optional<Micros> term;
        if (text.starts_with(':')) {
            term = parse_stopwatch(amount, std::exchange(text, {}).substr(1));
        } else {
            text.remove_prefix(text.starts_with(' ') ? 1 : 0);
            const auto unit = unit_named(take_while(text, is_part_of_unit));
            if (unit && *unit < std::exchange(larger_unit, *unit)) {
                term = parse_amount(amount, *unit);
            }
        }
        if (!term || total + *term > longest_duration) {
            return std::nullopt;
        }
        total += *term;
        take_while(text, [](char character) { return character == ' ' || character == ','; });
    } while (!text.empty());
    return total;
}

std::optional<CalendarTime> parse_calendar_time(std::string_view text) {
    constexpr std::array<std::string_view, 6> separators{"-", "-", "Tt ", ":", ":", "."};
    constexpr std::size_t date_parts = 3;
    constexpr std::size_t year_digits = 4;
    text.remove_suffix(text.ends_with('Z') ? 1 : 0);
    std::array<unsigned, separators.size()> parts{};
    for (std::size_t index = 0; index < parts.size(); ++index) {
        if (index == date_parts && text.empty()) {
            break;
        }
        const std::string_view part = take_until(text, separators[index]);
        const auto number = parse_whole<unsigned>(part);
        if (!number || part.size() > (index == 0 ? year_digits : 2)) {
            return std::nullopt;
        }
        parts[index] = *number;
    }
    const auto time =
        to_calendar({static_cast<int>(parts[0]), parts[1], parts[2], parts[3], parts[4], parts[5]});
    const auto fraction = parse_fraction(text, std::chrono::seconds(1));
    return time && fraction ? std::optional(*time + *fraction) : std::nullopt;
}

std::string format_calendar_time(CalendarTime time) {
    const CivilTime civil = to_civil(time);
    const Micros fraction = time - std::chrono::floor<std::chrono::seconds>(time);
    return concat(padded(civil.year, 4), "-", padded(civil.month, 2), "-", padded(civil.day, 2),
                  "T", padded(civil.hour, 2), ":", padded(civil.minute, 2), ":",
                  padded(civil.second, 2),
                  fraction == Micros::zero() ? "" : concat(".", padded(fraction.count(), 6)));
}

std::optional<Endpoint> parse_endpoint(std::string_view text) {
    Endpoint endpoint;
    if (const std::size_t colon = text.rfind(':'); colon != std::string_view::npos) {
        std::string_view host = text.substr(0, colon);
        const bool is_bracketed = host.starts_with('[') && host.ends_with(']');
        host = is_bracketed ? host.substr(1, host.size() - 2) : host;
        const auto is_allowed = [&](char character) {
            return std::isalnum(static_cast<Byte>(character)) != 0 || character == '.' ||
                   character == '-' || character == '_' || (is_bracketed && character == ':');
        };
        if (host.empty() || !std::ranges::all_of(host, is_allowed)) {
            return std::nullopt;
        }
        endpoint.host = host;
        text.remove_prefix(colon + 1);
    }
    const auto port = parse_number(text);
    if (!port || *port > UINT16_MAX) {
        return std::nullopt;
    }
    endpoint.port = static_cast<std::uint16_t>(*port);
    return endpoint;
}

std::optional<Destination> parse_destination(std::string_view text) {
    const std::string_view scheme = take_until(text, ":");
    const auto endpoint = parse_endpoint(text.substr(text.starts_with("//") ? 2 : 0));
    if ((scheme != "tcp" && scheme != "udp") || !endpoint || endpoint->port == 0) {
        return std::nullopt;
    }
    return Destination{scheme == "udp", *endpoint};
}

std::optional<Ipv4> parse_ipv4(std::string_view text) {
    Ipv4 address{};
    if (std::ranges::count(text, '.') != std::ssize(address) - 1) {
        return std::nullopt;
    }
    for (Byte& byte : address) {
        const auto number = parse_whole<Byte>(take_until(text, "."));
        if (!number) {
            return std::nullopt;
        }
        byte = *number;
    }
    return address;
}

std::string format_ipv4(ByteView address) {
    return concat(address[0], ".", address[1], ".", address[2], ".", address[3]);
}

}  // namespace uhfsim
