#pragma once

#include <cstdio>
#include <map>
#include <uhfsim/arduino/line.hpp>

namespace uhfsim {
namespace wiring {

struct Pin {
    int level() const { return is_output || !is_driven ? written : driven; }

    bool is_output = false;
    int written = 0;  // On an input, that is the pull-up.
    bool is_driven = false;
    int driven = 0;  // By the test.
};

// What a sketch can set up. Ports go by their names, such as "Serial1".
struct Wiring {
    Line& line(const std::string& port) {
        auto found = lines.find(port);
        if (found == lines.end()) {
            found = lines.emplace(port, Line(port)).first;
            found->second.leads_to_reader = port != "Serial";
        }
        return found->second;
    }

    std::map<int, Pin> pins;
    std::map<std::string, Line> lines;
};

// What stands behind a Board: its clock, its ports and pins, and the limits on a sketch.
class Machine {
public:
    using Time = std::chrono::microseconds;

    Machine(Simulator& own, Time patience)
        : simulator(own), patience_(patience), outer_(innermost()), wiring_(early_wiring()) {
        innermost() = this;
        has_had_board() = true;
        // Only Arduino.h has the one monitor, so other Boards on other threads share nothing.
        if (has_sketch()) {
            monitor_text().clear();
        }
    }
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;

    ~Machine() {
        for (auto& entry : wiring_.lines) {
            entry.second.unplug(simulator);
        }
        std::fputs(notes().c_str(), stderr);
        innermost() = outer_;
    }

    static Machine& present() {
        if (innermost() == nullptr) {
            throw Error("the sketch runs outside of any uhfsim::arduino::Board");
        }
        return *innermost();
    }

    // A sketch's globals are made before any Board, and may ask for the time or set up a pin.
    static bool allow_early_calls() { return has_sketch() = true; }
    static bool is_early() { return has_sketch() && !has_had_board(); }
    static Wiring& present_wiring() { return is_early() ? early_wiring() : present().wiring(); }

    static std::string& monitor_text() {
        static std::string text;
        return text;
    }

    // A sketch that uses any of this is held to the time limit.
    Wiring& wiring() {
        has_time_limit_ = true;
        return wiring_;
    }

    // A sketch that polls never asks for time to pass, so a look at a port, a pin or the clock
    // takes some. While a byte waits it takes none, as a board is far quicker than its ports; but a
    // sketch that leaves the byte there must see time pass too.
    void look() {
        const Time look_time(100);
        const unsigned most_free_looks = 1000;
        receive();
        if (free_looks_ < most_free_looks && has_waiting_byte()) {
            ++free_looks_;
            return;
        }
        wait(look_time);
        idle_ += look_time;
        if (idle_ > patience_) {
            idle_ = {};
            throw Error(
                "the sketch has polled for all of the Board's patience, and nothing came\n" +
                notes());
        }
    }

    void wait(Time duration) {
        spent_ += has_time_limit_ ? duration : Time();
        if (spent_ > time_limit) {
            spent_ = {};
            throw Error(
                "the sketch has run for all of the Board's time limit, and may be stuck in a "
                "loop; Board::set_time_limit allows more\n" +
                notes());
        }
        receive();
        simulator.pass(duration);
        receive();
    }

    void note_traffic() { idle_ = {}; }
    void note_byte_read() { free_looks_ = 0; }

    // For the ports that have no buffer's bound, and share the reader's cable.
    std::deque<std::uint8_t>& unread_on_cable(const std::string& reader) {
        std::deque<std::uint8_t>& bytes = unread_on_cables_[reader];
        for (const std::uint8_t arrived : simulator.take_bytes(reader)) {
            bytes.push_back(arrived);
            note_traffic();
        }
        return bytes;
    }

    // Takes in what has come. Bytes come only while time passes, but the test may have passed some.
    void receive() {
        if (wiring_.lines.empty() || simulator.now() == received_until_) {
            return;
        }
        received_until_ = simulator.now();
        for (auto& entry : wiring_.lines) {
            if (entry.second.receive(simulator, buffer_size)) {
                note_traffic();
            }
        }
    }

    // For a port that has just been set up, so that it misses nothing that comes from now on.
    void plug_in(Line& line) { line.receive(simulator, buffer_size); }

    Simulator& simulator;
    std::size_t buffer_size = 64;
    Time time_limit = std::chrono::hours(1);

private:
    static bool& has_sketch() {
        static bool flag = false;
        return flag;
    }

    static bool& has_had_board() {
        static thread_local bool flag = false;
        return flag;
    }

    static Wiring& early_wiring() {
        static Wiring wiring;
        return wiring;
    }

    static Machine*& innermost() {
        static thread_local Machine* machine = nullptr;
        return machine;
    }

    bool has_waiting_byte() const {
        for (const auto& entry : wiring_.lines) {
            if (!entry.second.buffer.empty()) {
                return true;
            }
        }
        return false;
    }

    std::string notes() const {
        std::string lines;
        for (const std::string& note : simulator.notes()) {
            lines += note + "\n";
        }
        return lines;
    }

    Time patience_;
    Machine* outer_;
    Wiring wiring_;
    std::map<std::string, std::deque<std::uint8_t>> unread_on_cables_;
    Time received_until_{-1};
    Time idle_{};
    Time spent_{};
    unsigned free_looks_ = 0;
    bool has_time_limit_ = false;
};

}  // namespace wiring
}  // namespace uhfsim
