#pragma once

#include <uhfsim/arduino/ports.hpp>

namespace uhfsim {
namespace arduino {

// While it lives, this thread's ports, pins and clock are those of `simulator`, which must outlive
// it. As it ends it prints the simulator's notes, which may tell why the sketch got nothing.
class Board {
public:
    // A sketch that polls for `patience`, while no byte goes either way, gets an Error.
    explicit Board(Simulator& simulator, std::chrono::microseconds patience = std::chrono::hours(1))
        : machine_(new wiring::Machine(simulator, patience)) {}

    // The rest is for a sketch that has Arduino.h.

    // `Serial` is the monitor, and every other port leads to the first reader, until this says
    // otherwise. A SoftwareSerial is known by its first pin, so `SoftwareSerial(2, 3)` will do.
    void connect(const wiring::Port& port, const std::string& reader = "") {
        wiring::Line& line = machine_->wiring().line(port.port_name());
        line.lead_to(machine_->simulator, reader);
        machine_->plug_in(line);
    }
    // For a port that is for some other device.
    void disconnect(const wiring::Port& port) {
        wiring::Line& line = machine_->wiring().line(port.port_name());
        line.unplug(machine_->simulator);
        line.leads_to_reader = false;
    }
    // Of each port's receive buffer: 64 bytes at first, as on an AVR. An ESP32 has 256.
    void set_buffer_size(std::size_t bytes) { machine_->buffer_size = bytes; }
    // The sketch can read this from `Serial`.
    void type(const std::string& text) {
        std::deque<std::uint8_t>& buffer = machine_->wiring().line("Serial").buffer;
        buffer.insert(buffer.end(), text.begin(), text.end());
    }

    // What the sketch has written to an output, or what it would read from an input.
    int pin(int number) const { return machine_->wiring().pins[number].level(); }
    // HIGH or LOW, or for analogRead 0 to 1023.
    void set_pin(int number, int level) {
        wiring::Pin& input = machine_->wiring().pins[number];
        input.is_driven = true;
        input.driven = level;
    }

    // A sketch that runs for longer than this in all gets an Error. It is an hour at first.
    void set_time_limit(std::chrono::microseconds limit) { machine_->time_limit = limit; }

private:
    const std::unique_ptr<wiring::Machine> machine_;
};

}  // namespace arduino
}  // namespace uhfsim
