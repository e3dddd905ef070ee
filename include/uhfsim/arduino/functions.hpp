#pragma once

#include <uhfsim/arduino/clock.hpp>
#include <uhfsim/arduino/string.hpp>

#define LOW 0x0
#define HIGH 0x1
#define INPUT 0x0
#define OUTPUT 0x1
#define INPUT_PULLUP 0x2

// The free functions of Arduino.h, other than the clock's.
namespace uhfsim {
namespace wiring {
namespace functions {

// NOLINTBEGIN(readability-identifier-naming): sketches know these by their names.
inline void pinMode(int number, int mode) {
    Pin& pin = Machine::present_wiring().pins[number];
    pin.is_output = mode == OUTPUT;
    if (!pin.is_output) {
        pin.written = mode == INPUT_PULLUP ? HIGH : LOW;
    }
}

inline void digitalWrite(int number, int level) {
    Machine::present_wiring().pins[number].written = level != LOW ? HIGH : LOW;
}

inline int digitalRead(int number) {
    Pin& pin = Machine::present_wiring().pins[number];
    arduino::yield();
    return pin.level() != LOW ? HIGH : LOW;
}

inline void analogWrite(int number, int duty) {
    pinMode(number, OUTPUT);
    Machine::present_wiring().pins[number].written = duty;
}

// Channel 0 is pin A0.
inline int analogRead(int number) {
    const int first_analog_pin = 14;
    Pin& pin = Machine::present_wiring()
                   .pins[number < first_analog_pin ? number + first_analog_pin : number];
    arduino::yield();
    return pin.driven;
}

template <typename Left, typename Right>
typename std::common_type<Left, Right>::type min(Left left, Right right) {
    using Common = typename std::common_type<Left, Right>::type;
    return (std::min)(static_cast<Common>(left), static_cast<Common>(right));
}

template <typename Left, typename Right>
typename std::common_type<Left, Right>::type max(Left left, Right right) {
    using Common = typename std::common_type<Left, Right>::type;
    return (std::max)(static_cast<Common>(left), static_cast<Common>(right));
}

template <typename Value, typename Low, typename High>
typename std::common_type<Value, Low, High>::type constrain(Value value, Low low, High high) {
    return value < low ? low : functions::min(value, high);
}

inline long map(long value, long from_low, long from_high, long to_low, long to_high) {
    return ((value - from_low) * (to_high - to_low) / (from_high - from_low)) + to_low;
}

inline std::uint16_t makeWord(std::uint16_t value) {
    return value;
}

inline std::uint16_t makeWord(std::uint8_t high, std::uint8_t low) {
    return static_cast<std::uint16_t>((high << 8) | low);
}

inline char* dtostrf(double number, signed char width, unsigned char decimals, char* buffer) {
    return std::strcpy(buffer, padded_real(number, width, decimals).c_str());
}

inline char* ltoa(long number, char* buffer, int base) {
    return std::strcpy(buffer, String(number, static_cast<unsigned char>(base)).c_str());
}

inline char* itoa(int number, char* buffer, int base) {
    return ltoa(number, buffer, base);
}
// NOLINTEND(readability-identifier-naming)

}  // namespace functions
}  // namespace wiring
}  // namespace uhfsim
