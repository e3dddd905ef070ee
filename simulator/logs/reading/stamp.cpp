#include "simulator/logs/reading/stamp.hpp"

#include <algorithm>

#include "simulator/logs/reading/characters.hpp"

namespace uhfsim {
namespace {

using namespace std::chrono_literals;

std::string_view digits_at(std::string_view line, std::size_t start) {
    std::size_t end = std::min(start, line.size());
    const std::size_t first = end;
    while (is_digit(character_at(line, end))) {
        ++end;
    }
    return line.substr(first, end - first);
}

Micros fraction_of_second(std::string_view digits) {
    std::string micros(digits);
    micros.resize(6, '0');
    return Micros(value_of_digits(micros, 10));
}

// "2024-05-01", "2024/05/01" or "20240501", which ends one character before `time_start`.
std::optional<Stamp> date_before(std::string_view line, std::size_t time_start) {
    for (const std::size_t gap : {1, 0}) {
        const std::size_t size = 8 + (2 * gap);
        const std::size_t start = time_start - std::min(time_start, size + 1);
        if (time_start <= size || is_letter_or_digit(character_at(line, start - 1))) {
            continue;
        }
        const std::string_view text = line.substr(start, size);
        const auto year = static_cast<int>(value_of_digits(text.substr(0, 4), 10));
        const auto month = static_cast<unsigned>(value_of_digits(text.substr(4 + gap, 2), 10));
        const auto day = static_cast<unsigned>(value_of_digits(text.substr(size - 2), 10));
        if (const auto date = year >= 1970 && month <= 12 && day <= 31
                                  ? to_calendar({year, month, day})
                                  : std::nullopt) {
            return Stamp{text, date->time_since_epoch(), Stamp::Kind::date_and_time};
        }
    }
    return std::nullopt;
}

// `colon` is the one after the hour. Bytes with colons between them come in longer chains.
std::optional<Stamp> time_around(std::string_view line, std::size_t colon) {
    std::size_t start = colon - (is_digit(character_at(line, colon - 2)) ? 2 : 1);
    std::size_t end = colon + 6;
    if (colon == 0 || end > line.size() || line[colon + 3] != ':') {
        return std::nullopt;
    }
    const long long hour = value_of_digits(line.substr(start, colon - start), 10);
    const long long minute = value_of_digits(line.substr(colon + 1, 2), 10);
    const long long second = value_of_digits(line.substr(colon + 4, 2), 10);
    const char before = character_at(line, start - 1);
    const bool is_in_chain = before == ':' && is_hex_digit(character_at(line, start - 2));
    if (std::min({hour, minute, second}) < 0 || hour > 23 || minute > 59 || second > 60 ||
        is_hex_digit(before) || is_in_chain) {
        return std::nullopt;
    }
    Stamp stamp{.time = (hour * 1h) + (minute * 1min) + (second * 1s)};
    const char mark = character_at(line, end);
    const std::string_view fraction = digits_at(line, end + 1);
    if ((mark == '.' && !fraction.empty()) ||
        ((mark == ',' || mark == ':') && fraction.size() > 2)) {
        stamp.time += fraction_of_second(fraction);
        end += 1 + fraction.size();
    } else if (is_hex_digit(mark) || (mark == ':' && character_at(line, end + 3) != ' ' &&
                                      is_hex_digit(character_at(line, end + 1)))) {
        return std::nullopt;
    }
    if (const auto date = date_before(line, start)) {
        stamp = {.time = date->time + stamp.time, .kind = date->kind};
        start -= date->text.size() + 1;
    }
    stamp.text = line.substr(start, end - start);
    return stamp;
}

std::optional<Stamp> leading_seconds(std::string_view line) {
    constexpr std::size_t unix_digits = 10;
    const std::size_t start = line.find_first_not_of("[( +");
    const std::string_view whole = digits_at(line, start);
    const bool is_unix = whole.starts_with('1') && whole.size() >= unix_digits;
    const Stamp::Kind kind = is_unix ? Stamp::Kind::date_and_time : Stamp::Kind::since_start;
    if (whole.empty() || whole.size() > unix_digits + 3) {
        return std::nullopt;
    }
    const std::size_t end = start + whole.size();
    const std::string_view fraction =
        character_at(line, end) == '.' ? digits_at(line, end + 1) : "";
    if (is_unix && whole.size() == unix_digits + 3) {
        return Stamp{whole, value_of_digits(whole, 10) * 1ms, kind};
    }
    if (fraction.size() < 2 || whole.size() > unix_digits ||
        character_at(line, end + 1 + fraction.size()) == '.') {
        return std::nullopt;
    }
    return Stamp{line.substr(start, whole.size() + 1 + fraction.size()),
                 (value_of_digits(whole, 10) * 1s) + fraction_of_second(fraction), kind};
}

}  // namespace

std::optional<Stamp> find_stamp(std::string_view line) {
    for (auto colon = line.find(':'); colon != std::string_view::npos;
         colon = line.find(':', colon + 1)) {
        if (const auto stamp = time_around(line, colon)) {
            return stamp;
        }
    }
    return leading_seconds(line);
}

Micros LogClock::time_at(const Stamp& stamp) {
    constexpr Micros longest_log = 24h * 365 * 100;
    Micros step = stamp.kind == Stamp::Kind::since_start && !previous_ ? stamp.time : Micros();
    if (previous_ && previous_->kind == stamp.kind) {
        step = stamp.time - previous_->time;
    }
    // Past midnight, or past noon on a clock of twelve hours.
    while (stamp.kind == Stamp::Kind::time_of_day && step < -1h) {
        step += 12h;
    }
    previous_ = stamp;
    now_ = std::min(now_ + std::max(step, Micros()), longest_log);
    return now_;
}

}  // namespace uhfsim
