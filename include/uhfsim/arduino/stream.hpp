#pragma once

#include <uhfsim/arduino/clock.hpp>
#include <uhfsim/arduino/print.hpp>

namespace uhfsim {
namespace arduino {

// NOLINTBEGIN(readability-identifier-naming): sketches know these by their names.
class Stream : public Print {
public:
    virtual int available() = 0;
    // These two give -1 if nothing has come.
    virtual int peek() = 0;
    virtual int read() = 0;

    // Each call below gives up once it has waited this long for one byte.
    void setTimeout(unsigned long milliseconds) { timeout_ = milliseconds; }
    unsigned long getTimeout() const { return timeout_; }

    template <typename Character>
    std::size_t readBytes(Character* buffer, std::size_t size) {
        std::size_t count = 0;
        unsigned long since = millis();
        while (count < size) {
            const int value = read();
            if (value >= 0) {
                buffer[count++] = static_cast<Character>(value);
                since = millis();
            } else if (millis() - since >= timeout_) {
                break;
            }
        }
        return count;
    }

    // The terminator is taken, but not kept. As a char is signed on an AVR, 0xDD ends nothing.
    template <typename Character>
    std::size_t readBytesUntil(char terminator, Character* buffer, std::size_t size) {
        std::size_t count = 0;
        for (int value = 0; count < size && (value = wait_to(&Stream::read)) >= 0 &&
                            value != code_of(terminator);) {
            buffer[count++] = static_cast<Character>(value);
        }
        return count;
    }

    wiring::String readStringUntil(char terminator) { return read_text(code_of(terminator)); }
    wiring::String readString() { return read_text(-1); }

    // Takes bytes up to the end of `wanted`.
    bool find(const char* wanted) {
        wiring::String latest;
        while (!latest.endsWith(wanted)) {
            const int value = wait_to(&Stream::read);
            if (value < 0) {
                return false;
            }
            latest = latest.substring(latest.length() < std::strlen(wanted) ? 0 : 1) +
                     static_cast<char>(value);
        }
        return true;
    }
    bool find(char wanted) { return find(wiring::String(wanted).c_str()); }

    // These two skip what comes before the number, and give 0 if none comes.
    long parseInt() { return read_number(false).toInt(); }
    float parseFloat() { return read_number(true).toFloat(); }

private:
    static int code_of(char character) { return static_cast<signed char>(character); }

    int wait_to(int (Stream::*look)()) {
        const unsigned long since = millis();
        int value = (this->*look)();
        while (value < 0 && millis() - since < timeout_) {
            value = (this->*look)();
        }
        return value;
    }

    wiring::String read_text(int terminator) {
        wiring::String text;
        for (int value = wait_to(&Stream::read); value >= 0 && value != terminator;
             value = wait_to(&Stream::read)) {
            text += static_cast<char>(value);
        }
        return text;
    }

    wiring::String read_number(bool may_have_point) {
        wiring::String number;
        for (int value = wait_to(&Stream::peek); value >= 0; value = wait_to(&Stream::peek)) {
            const bool is_point = value == '.' && may_have_point;
            if (std::isdigit(value) != 0 || is_point || (value == '-' && number.isEmpty())) {
                number += static_cast<char>(value);
                may_have_point = may_have_point && !is_point;
            } else if (!number.isEmpty()) {
                break;
            }
            read();
        }
        return number;
    }

    unsigned long timeout_ = 1000;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace arduino
}  // namespace uhfsim
