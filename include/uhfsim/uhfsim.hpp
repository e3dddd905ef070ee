#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#define UHFSIM_API __attribute__((visibility("default")))

// A virtual UHF RFID reader inside your process, with no socket and no thread. Needs C++11.
namespace uhfsim {

namespace wiring {
class Line;
class Machine;
}  // namespace wiring

// A bad scenario, action or reader name. The message has the place and the cause.
class UHFSIM_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// The world of one scenario, with a cable to each reader. Time moves only by `advance`, whatever
// the scenario's clock says, and no link is opened.
//
// `reader` is a reader's name, or empty for the first. Readers whose `links` name the same path or
// port share a cable, and so do all that have no `links`.
//
// Simulators share nothing; use each from one thread at a time. After an Error, nothing has
// changed.
class UHFSIM_API Simulator {
public:
    // One entry of the journal. A text that does not apply is empty.
    struct Event {
        std::uint64_t seq;
        std::chrono::microseconds time;
        std::string reader;
        std::string kind;     // "request", "reply", "record", "wiegand", "noise" and so on.
        std::string command;  // The opcode, as two hex digits.
        std::string name;
        std::vector<std::uint8_t> bytes;
        std::string bits;    // Of Wiegand, as 0 and 1.
        std::string detail;  // Of a record or Wiegand, the tag's name.
        std::string why;     // A command failed, or bytes were ignored.
    };

    // YAML or JSON.
    static Simulator from_text(const std::string& scenario);
    static Simulator from_file(const std::string& path);

    Simulator(Simulator&& other) noexcept;
    Simulator& operator=(Simulator&& other) noexcept;
    ~Simulator();

    // The host sends these bytes. Replies that are not delayed can be taken at once.
    void feed(const std::uint8_t* bytes, std::size_t size, const std::string& reader = "");
    void feed(const std::vector<std::uint8_t>& bytes, const std::string& reader = "");
    // What has reached the host since the last call.
    std::vector<std::uint8_t> take_bytes(const std::string& reader = "");

    // Since the start, or the last `reset`.
    std::chrono::microseconds now() const;
    // Runs all that falls due, in order.
    void advance(std::chrono::microseconds duration);
    // One action or a list, as YAML or JSON: "move: {tag: box, to: 2}".
    void apply(const std::string& actions);

    // The events since the last call, as far as the journal still has them.
    std::vector<Event> take_events();
    // Signs so far that the test has not tested what it seems to, such as a fault that never fired.
    std::vector<std::string> warnings() const;
    // Doubts that need not make the test unsound, such as a host that speaks another dialect.
    std::vector<std::string> notes() const;

    // The present state, as a scenario in JSON.
    std::string state() const;

private:
    class Parts;
    friend class wiring::Line;
    friend class wiring::Machine;

    // As `advance`, but with no event, as a sketch's polls would soon fill the journal.
    void pass(std::chrono::microseconds duration);

    // A board's serial port is a client of its own on the reader's cable, and gets its bytes at its
    // rate. While one is open, the cable itself gets no records. A handle is never zero.
    std::size_t open_port(const std::string& reader);
    void set_port_baud(std::size_t handle, unsigned baud);
    void close_port(std::size_t handle);
    void feed_port(std::size_t handle, const std::uint8_t* bytes, std::size_t size);
    std::vector<std::uint8_t> take_from_port(std::size_t handle);
    void add_note(const std::string& text);

    explicit Simulator(std::unique_ptr<Parts> parts);

    std::unique_ptr<Parts> parts_;
};

}  // namespace uhfsim
