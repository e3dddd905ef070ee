#pragma once

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <string>
#include <type_traits>

// Numbers as text, in the ways of Arduino's core.
namespace uhfsim {
namespace wiring {

// An integer, or an enum that turns into one by itself.
template <typename Number>
using IfWhole =
    typename std::enable_if<(std::is_integral<Number>::value || std::is_enum<Number>::value) &&
                            std::is_convertible<Number, long long>::value>::type;

// `ten` is the letter for that digit. Only a decimal has a sign; another shows as 32 bits.
template <typename Number>
std::string whole_text(Number number, unsigned base, char ten) {
    const auto value = +number;
    if (base == 10) {
        return std::to_string(value);
    }
    base = base < 2 ? 10 : base;
    std::uint64_t rest =
        value > 0 ? static_cast<std::uint64_t>(value) : static_cast<std::uint32_t>(value);
    std::string digits;
    do {
        const auto digit = static_cast<int>(rest % base);
        digits.insert(digits.begin(),
                      static_cast<char>(digit < 10 ? '0' + digit : ten + digit - 10));
        rest /= base;
    } while (rest != 0);
    return digits;
}

// As `print` has it, which rounds a half up and knows nothing beyond 32 bits.
inline std::string printed_real(double number, unsigned decimals) {
    const double largest = 4294967040.0;
    if (!std::isfinite(number) || std::fabs(number) > largest) {
        return std::isnan(number) ? "nan" : std::isinf(number) ? "inf" : "ovf";
    }
    double rest = std::fabs(number) + (0.5 / std::pow(10.0, decimals));
    std::string text = (number < 0 ? "-" : "") + std::to_string(static_cast<std::uint32_t>(rest));
    text += decimals > 0 ? "." : "";
    for (unsigned place = 0; place < decimals; ++place) {
        rest = (rest - std::floor(rest)) * 10;
        text += static_cast<char>('0' + static_cast<int>(rest));
    }
    return text;
}

// As `dtostrf` has it, which String uses.
inline std::string padded_real(double number, int width, int decimals) {
    // printf would round a half to the even digit.
    const double nudged =
        std::isfinite(number) && number != 0 ? std::nextafter(number, 2 * number) : number;
    std::string text(
        static_cast<std::size_t>(std::snprintf(nullptr, 0, "%*.*F", width, decimals, nudged)), ' ');
    std::snprintf(&text[0], text.size() + 1, "%*.*F", width, decimals, nudged);
    return text;
}

}  // namespace wiring
}  // namespace uhfsim
