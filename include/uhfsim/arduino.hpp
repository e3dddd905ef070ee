#pragma once

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <deque>
#include <map>
#include <type_traits>
#include <uhfsim/uhfsim.hpp>

// As much of Arduino's core as a sketch needs to talk to an embedded reader. Needs C++11.
namespace uhfsim {
namespace arduino {

// While it lives, this thread's ports and clock are those of `simulator`, which must outlive it.
//
// A sketch that polls never asks for time to pass, so each look at a port or the clock takes
// 100 µs. If it polls for `patience` and no byte goes either way, it is stuck, and gets an Error.
class Board {
public:
    explicit Board(Simulator& simulator, std::chrono::microseconds patience = std::chrono::hours(1))
        : simulator_(simulator), patience_(patience), outer_(innermost()) {
        innermost() = this;
    }
    Board(const Board&) = delete;
    Board& operator=(const Board&) = delete;
    // Prints the simulator's notes, which may tell why the sketch got nothing.
    ~Board() {
        std::fputs(notes().c_str(), stderr);
        innermost() = outer_;
    }

private:
    friend class ReaderSerial;
    friend unsigned long micros();
    friend void delayMicroseconds(unsigned long duration);

    static Board*& innermost() {
        static thread_local Board* board = nullptr;
        return board;
    }

    static Board& present() {
        if (innermost() == nullptr) {
            throw Error("the sketch runs outside of any uhfsim::arduino::Board");
        }
        return *innermost();
    }

    std::string notes() const {
        std::string lines;
        for (const std::string& note : simulator_.notes()) {
            lines += note + "\n";
        }
        return lines;
    }

    void pass(std::chrono::microseconds duration) { simulator_.pass(duration); }

    void poll() {
        const std::chrono::microseconds poll_time(100);
        pass(poll_time);
        idle_ += poll_time;
        if (idle_ > patience_) {
            idle_ = {};
            throw Error(
                "the sketch has polled for all of the Board's patience, and nothing came\n" +
                notes());
        }
    }

    void send(const std::uint8_t* bytes, std::size_t size, const std::string& reader) {
        idle_ = {};
        simulator_.feed(bytes, size, reader);
    }

    std::deque<std::uint8_t>& unread(const std::string& reader) {
        std::deque<std::uint8_t>& bytes = unread_[reader];
        for (const std::uint8_t arrived : simulator_.take_bytes(reader)) {
            bytes.push_back(arrived);
            idle_ = {};
        }
        return bytes;
    }

    Simulator& simulator_;
    std::chrono::microseconds patience_;
    Board* outer_;
    std::chrono::microseconds idle_{};
    std::map<std::string, std::deque<std::uint8_t>> unread_;
};

inline unsigned long micros() {
    Board& board = Board::present();
    board.poll();
    return static_cast<unsigned long>(board.simulator_.now().count());
}

inline unsigned long millis() {
    return micros() / 1000;
}

inline void delayMicroseconds(unsigned long duration) {
    Board::present().pass(std::chrono::microseconds(duration));
}

inline void delay(unsigned long milliseconds) {
    delayMicroseconds(1000 * milliseconds);
}

inline void yield() {
    micros();
}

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
    virtual void flush() {}

    std::size_t print(const char* text) { return write(text, std::strlen(text)); }
    std::size_t print(char character) { return write(&character, 1); }

    template <typename Number,
              typename = typename std::enable_if<std::is_integral<Number>::value>::type>
    std::size_t print(Number number, int base = DEC) {
        if (base == DEC || base < BIN || base > HEX) {
            return print(std::to_string(number).c_str());
        }
        // On a board, a negative number shows as 32 bits.
        auto rest =
            number > 0 ? static_cast<std::uint64_t>(number) : static_cast<std::uint32_t>(number);
        std::string digits;
        do {
            digits.insert(digits.begin(), "0123456789ABCDEF"[rest % base]);
            rest /= base;
        } while (rest != 0);
        return print(digits.c_str());
    }

    std::size_t println() { return print("\r\n"); }

    template <typename... Arguments>
    std::size_t println(Arguments... arguments) {
        const std::size_t size = print(arguments...);
        return size + println();
    }
};

class Stream : public Print {
public:
    virtual int available() = 0;
    // These two give -1 if nothing has come.
    virtual int peek() = 0;
    virtual int read() = 0;

    void setTimeout(unsigned long milliseconds) { timeout_ = milliseconds; }

    // It gives up once it has waited the timeout for one byte.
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

private:
    unsigned long timeout_ = 1000;
};

// A port with a reader of the present Board behind it. It may be a global, as `Serial1` is.
class ReaderSerial : public Stream {
public:
    // The reader's name, or empty for the first.
    explicit ReaderSerial(std::string reader = "") : reader_(std::move(reader)) {}

    // The cable has no rate, so any will do.
    void begin(unsigned long /*baud*/) {}
    explicit operator bool() const { return true; }

    using Print::write;
    std::size_t write(std::uint8_t value) override { return write(&value, 1); }
    std::size_t write(const std::uint8_t* bytes, std::size_t size) override {
        Board::present().send(bytes, size, reader_);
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
            Board::present().unread_[reader_].pop_front();
        }
        return value;
    }

private:
    std::deque<std::uint8_t>& polled() {
        Board::present().poll();
        return Board::present().unread(reader_);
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
