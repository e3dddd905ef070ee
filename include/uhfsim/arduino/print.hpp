#pragma once

#include <cstdarg>
#include <uhfsim/arduino/string.hpp>

namespace uhfsim {
namespace arduino {

using byte = std::uint8_t;

// NOLINTNEXTLINE(readability-identifier-naming): sketches know them by these names.
enum Base : std::uint8_t { BIN = 2, OCT = 8, DEC = 10, HEX = 16 };

class Print {
public:
    virtual ~Print() = default;

    virtual std::size_t write(std::uint8_t value) = 0;
    virtual std::size_t write(const std::uint8_t* bytes, std::size_t size) {
        std::for_each(bytes, bytes + size, [this](std::uint8_t value) { write(value); });
        return size;
    }
    std::size_t write(const char* text, std::size_t size) {
        return write(reinterpret_cast<const std::uint8_t*>(text), size);
    }
    // A template, so that `write(0)` is a byte and no null pointer.
    template <typename Character,
              typename = typename std::enable_if<std::is_same<Character, char>::value>::type>
    std::size_t write(const Character* text) {
        return print(text);
    }
    virtual void flush() {}

    std::size_t print(const char* text) {
        return text != nullptr ? write(text, std::strlen(text)) : 0;
    }
    std::size_t print(const wiring::FlashText* text) { return print(wiring::String(text)); }
    std::size_t print(const wiring::String& text) { return write(text.c_str(), text.length()); }
    std::size_t print(char character) { return write(&character, 1); }
    std::size_t print(double number, int decimals = 2) {
        return print(wiring::printed_real(number, static_cast<std::uint8_t>(decimals)).c_str());
    }
    // Base 0 writes the number as one byte.
    template <typename Number, typename = wiring::IfWhole<Number>>
    std::size_t print(Number number, int base = DEC) {
        return base == 0
                   ? write(static_cast<std::uint8_t>(number))
                   : print(
                         wiring::whole_text(number, static_cast<std::uint8_t>(base), 'A').c_str());
    }

    std::size_t println() { return print("\r\n"); }
    template <typename... Arguments>
    std::size_t println(Arguments... arguments) {
        const std::size_t size = print(arguments...);
        return size + println();
    }

    // As on an ESP32.
    std::size_t printf(const char* format, ...) {
        std::va_list arguments;
        va_start(arguments, format);
        const int size = std::vsnprintf(nullptr, 0, format, arguments);
        va_end(arguments);
        std::string text(static_cast<std::size_t>((std::max)(size, 0)), ' ');
        va_start(arguments, format);
        std::vsnprintf(&text[0], text.size() + 1, format, arguments);
        va_end(arguments);
        return write(text.data(), text.size());
    }
};

}  // namespace arduino
}  // namespace uhfsim
