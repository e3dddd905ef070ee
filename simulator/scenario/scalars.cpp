#include "simulator/scenario/scalars.hpp"

#include <charconv>
#include <cmath>

#include "simulator/scenario/suggestion.hpp"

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
    const Micros scaled = unit * *numerator;
    return scaled.count() % denominator == 0 ? std::optional(scaled / denominator) : std::nullopt;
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
    std::string_view amount = text.substr(0, text.find_first_not_of("0123456789."));
    std::string_view unit_name = text.substr(amount.size());
    unit_name.remove_prefix(unit_name.starts_with(' ') ? 1 : 0);
    const auto* const unit = std::ranges::find_if(time_units, [&](const TimeUnit& candidate) {
        return equal_ignoring_case(candidate.name, unit_name);
    });
    const auto whole = parse_whole<std::int64_t>(take_until(amount, "."));
    if (unit == time_units.end() || !whole || *whole > longest_duration / unit->length) {
        return std::nullopt;
    }
    const auto fraction = parse_fraction(amount, unit->length);
    if (!fraction || (*whole * unit->length) + *fraction > longest_duration) {
        return std::nullopt;
    }
    return (*whole * unit->length) + *fraction;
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

std::string format_ipv4(const Ipv4& address) {
    return concat(address[0], ".", address[1], ".", address[2], ".", address[3]);
}

}  // namespace uhfsim
