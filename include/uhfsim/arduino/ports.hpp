#pragma once

#include <uhfsim/arduino/stream.hpp>

namespace uhfsim {
namespace wiring {

// A serial port of the present Board. It holds only a name, so two objects may stand for one port.
class Port : public arduino::Stream {
public:
    explicit Port(std::string name) : name_(std::move(name)) {}

    const std::string& port_name() const { return name_; }
    explicit operator bool() const { return true; }
    void end() { line().end(Machine::present().simulator); }

    int available() override { return static_cast<int>(look().size()); }
    int peek() override {
        const std::deque<std::uint8_t>& buffer = look();
        return buffer.empty() ? -1 : buffer.front();
    }
    int read() override {
        const int value = Port::peek();
        if (value >= 0) {
            line().buffer.pop_front();
            Machine::present().note_byte_read();
        }
        return value;
    }

    using Print::write;
    std::size_t write(std::uint8_t value) override { return Port::write(&value, 1); }
    std::size_t write(const std::uint8_t* bytes, std::size_t size) override {
        const std::size_t transmit_buffer_size = 64;
        if (Machine::is_early()) {
            return 0;
        }
        Machine& machine = Machine::present();
        Line& own = line();
        if (name_ == "Serial") {
            show_on_monitor(bytes, size);
        } else if (!own.is_begun() || !own.leads_to_reader) {
            machine.look();
        }
        if (own.leads_to_reader) {
            own.send(machine.simulator, bytes, size);
            machine.note_traffic();
            machine.wait(own.time_until_backlog(machine.simulator, transmit_buffer_size));
        }
        return size;
    }
    void flush() override {
        Machine& machine = Machine::present();
        machine.wait(line().time_until_backlog(machine.simulator, 0));
    }

protected:
    Line& line() const { return Machine::present_wiring().line(name_); }

    void begin_at(unsigned long baud) {
        line().begin(baud);
        if (!Machine::is_early()) {
            Machine::present().plug_in(line());
        }
    }

private:
    std::deque<std::uint8_t>& look() {
        Line& own = line();
        Machine::present().look();
        return own.buffer;
    }

    // Printing takes no time, so only its size can show a sketch that prints for ever.
    static void show_on_monitor(const std::uint8_t* bytes, std::size_t size) {
        const std::size_t longest_text = std::size_t{64} << 20;
        std::string& text = Machine::monitor_text();
        if (text.size() + size > longest_text) {
            throw Error(
                "the sketch has printed 64 MiB, and may be stuck in a loop; a test that "
                "wants so much must clear Serial.text now and then");
        }
        text.append(reinterpret_cast<const char*>(bytes), size);
    }

    std::string name_;
};

// NOLINTBEGIN(readability-identifier-naming): sketches know these by their names.
enum SerialConfig : std::uint8_t { SERIAL_8N1 = 0x06 };

class HardwareSerial : public Port {
public:
    explicit HardwareSerial(int number)
        : Port("Serial" + (number != 0 ? std::to_string(number) : "")) {}

    // The pins are an ESP32's, and make no difference here.
    void begin(unsigned long baud, unsigned long /*config*/ = SERIAL_8N1, int /*rx*/ = -1,
               int /*tx*/ = -1) {
        begin_at(baud);
    }
    std::size_t setRxBufferSize(std::size_t size) { return line().buffer_size = size; }
};

// `Serial`, which keeps what the sketch has printed since the Board was made.
class MonitorSerial : public HardwareSerial {
public:
    MonitorSerial() : HardwareSerial(0), text(Machine::monitor_text()) {}

    std::string& text;
};

// Only one of these listens at a time: the one that began or asked for that last.
class SoftwareSerial : public Port {
public:
    SoftwareSerial(int rx, int /*tx*/, bool /*is_inverted*/ = false)
        : Port(kind() + " on pin " + std::to_string(rx)) {}

    void begin(long baud) {
        line().is_listening = false;
        begin_at(static_cast<unsigned long>(baud));
        listen();
    }

    // Tells whether it has taken over from another, or from none.
    bool listen() {
        if (isListening() || !line().is_begun()) {
            return false;
        }
        for (auto& entry : Machine::present_wiring().lines) {
            if (entry.first.compare(0, kind().size(), kind()) == 0) {
                entry.second.is_listening = entry.first == port_name();
                entry.second.has_overflowed = false;
                entry.second.buffer.clear();
            }
        }
        return true;
    }
    bool isListening() const { return line().is_begun() && line().is_listening; }

    // Whether bytes were dropped since this was last asked.
    bool overflow() {
        Machine::present().receive();
        const bool has_overflowed = line().has_overflowed;
        line().has_overflowed = false;
        return has_overflowed;
    }

private:
    static std::string kind() { return "SoftwareSerial"; }
};
// NOLINTEND(readability-identifier-naming)

inline MonitorSerial& monitor_serial() {
    static MonitorSerial port;
    return port;
}

template <int Number>
HardwareSerial& hardware_serial() {
    static HardwareSerial port(Number);
    return port;
}

}  // namespace wiring
}  // namespace uhfsim
