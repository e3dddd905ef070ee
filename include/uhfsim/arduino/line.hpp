#pragma once

#include <algorithm>
#include <deque>
#include <uhfsim/uhfsim.hpp>

// Nothing in the namespace `wiring` is for users, but under the names that Arduino.h gives it.
namespace uhfsim {
namespace wiring {

// One of a board's serial ports: where it leads, and its receive buffer.
class Line {
public:
    explicit Line(std::string name) : name_(std::move(name)) {}

    bool is_begun() const { return baud_ != 0; }
    void begin(unsigned long baud) {
        baud_ = baud;
        is_tuned_ = false;
    }

    void end(Simulator& simulator) {
        unplug(simulator);
        baud_ = 0;
        buffer.clear();
    }

    void lead_to(Simulator& simulator, const std::string& reader) {
        // A name that no reader has is refused here, and not in the middle of the sketch.
        simulator.close_port(simulator.open_port(reader));
        unplug(simulator);
        reader_ = reader;
        leads_to_reader = true;
    }

    void unplug(Simulator& simulator) {
        if (handle_ != 0) {
            simulator.close_port(handle_);
        }
        handle_ = 0;
    }

    // Tells whether a byte has come, even if there was no room for it.
    bool receive(Simulator& simulator, std::size_t usual_size) {
        if (!plug_in(simulator)) {
            return false;
        }
        const std::vector<std::uint8_t> arrived = simulator.take_from_port(handle_);
        if (arrived.empty() || !is_listening) {
            return false;
        }
        const std::size_t size = buffer_size != 0 ? buffer_size : usual_size;
        const std::size_t kept = (std::min)(arrived.size(), size - (std::min)(size, buffer.size()));
        buffer.insert(buffer.end(), arrived.data(), arrived.data() + kept);
        if (kept < arrived.size()) {
            note_overflow(simulator, size);
        }
        return true;
    }

    // The reader gets the bytes at once, but the port stays busy for their time on the wire.
    void send(Simulator& simulator, const std::uint8_t* bytes, std::size_t size) {
        if (!is_begun() && leads_to_reader) {
            simulator.add_note("the sketch wrote to " + name_ + " before its begin(), in vain");
        }
        if (plug_in(simulator)) {
            simulator.feed_port(handle_, bytes, size);
            busy_until_ = (std::max)(busy_until_, simulator.now()) + time_to_send(size);
        }
    }

    // How long it takes until no more than `bytes` wait to be sent.
    std::chrono::microseconds time_until_backlog(const Simulator& simulator,
                                                 std::size_t bytes) const {
        const std::chrono::microseconds none(0);
        return is_begun() ? (std::max)(none, busy_until_ - time_to_send(bytes) - simulator.now())
                          : none;
    }

    std::deque<std::uint8_t> buffer;
    std::size_t buffer_size = 0;  // Zero for the board's.
    bool leads_to_reader = true;
    bool is_listening = true;
    bool has_overflowed = false;

private:
    bool plug_in(Simulator& simulator) {
        if (!is_begun() || !leads_to_reader) {
            return false;
        }
        if (handle_ == 0) {
            handle_ = simulator.open_port(reader_);
            is_tuned_ = false;
        }
        if (!is_tuned_) {
            simulator.set_port_baud(handle_, static_cast<unsigned>(baud_));
            is_tuned_ = true;
        }
        return true;
    }

    std::chrono::microseconds time_to_send(std::size_t bytes) const {
        const std::uint64_t byte_time_at_one_baud = 10000000;
        return std::chrono::microseconds(bytes * byte_time_at_one_baud / baud_);
    }

    void note_overflow(Simulator& simulator, std::size_t size) {
        has_overflowed = true;
        if (!has_noted_overflow_) {
            has_noted_overflow_ = true;
            simulator.add_note(
                name_ + " dropped bytes, first by " +
                std::to_string(simulator.now().count() / 1000) + " ms, as its receive buffer of " +
                std::to_string(size) +
                " bytes was full; the sketch must read sooner, unless its board has a larger "
                "buffer: see Board::set_buffer_size");
        }
    }

    std::string name_;
    std::string reader_;
    unsigned long baud_ = 0;
    std::size_t handle_ = 0;
    bool is_tuned_ = false;
    bool has_noted_overflow_ = false;
    std::chrono::microseconds busy_until_{};
};

}  // namespace wiring
}  // namespace uhfsim
