#pragma once

#include <uhfsim/arduino/board.hpp>

// A Board, a clock and two kinds of port, with no global name, for a test that brings its own
// stubs for the rest of Arduino's core. Others want Arduino.h, from the target uhfsim::arduino.
// Needs C++11.
namespace uhfsim {
namespace arduino {

// A port with a reader of the present Board behind it. It may be a global, as `Serial1` is.
// It has no rate, and its buffer has no bound.
class ReaderSerial : public Stream {
public:
    // The reader's name, or empty for the first.
    explicit ReaderSerial(std::string reader = "") : reader_(std::move(reader)) {}

    void begin(unsigned long /*baud*/) {}
    explicit operator bool() const { return true; }

    using Print::write;
    std::size_t write(std::uint8_t value) override { return write(&value, 1); }
    std::size_t write(const std::uint8_t* bytes, std::size_t size) override {
        wiring::Machine& machine = wiring::Machine::present();
        machine.note_traffic();
        machine.simulator.feed(bytes, size, reader_);
        return size;
    }

    int available() override { return static_cast<int>(polled().size()); }
    int peek() override {
        const std::deque<std::uint8_t>& bytes = polled();
        return bytes.empty() ? -1 : bytes.front();
    }
    int read() override {
        const int value = peek();
        if (value >= 0) {
            wiring::Machine::present().unread_on_cable(reader_).pop_front();
        }
        return value;
    }

private:
    std::deque<std::uint8_t>& polled() {
        wiring::Machine::present().look();
        return wiring::Machine::present().unread_on_cable(reader_);
    }

    std::string reader_;
};

// The serial monitor, which keeps what the sketch prints for the test to look at.
class Monitor : public Print {
public:
    void begin(unsigned long /*baud*/) {}
    explicit operator bool() const { return true; }

    using Print::write;
    std::size_t write(std::uint8_t value) override {
        text += static_cast<char>(value);
        return 1;
    }

    std::string text;
};

}  // namespace arduino
}  // namespace uhfsim
