#pragma once

#include <functional>
#include <memory>

#include "simulator/world/world.hpp"

namespace boost::asio {
class io_context;
}

namespace uhfsim {

// Output that is gathered while the world runs, and written in one go afterwards.
class Flushable {
public:
    virtual ~Flushable() = default;
    virtual void flush() = 0;
};

// Runs a world on an io_context of its own: it keeps a real clock up to date, and wakes the world
// when due.
class Driver {
public:
    explicit Driver(World& world);
    ~Driver();

    boost::asio::io_context& io() const { return *io_; }
    World& world() const { return world_; }

    // Serves until `stop`. A real clock counts from here.
    void run();
    void stop();

    // Whatever reads or changes the world from a handler does it in here.
    template <typename Work>
    void step(Work work) {
        catch_up();
        work();
        settle();
    }

    // At the end of this step.
    void flush_later(std::shared_ptr<Flushable> output) { unflushed_.push_back(std::move(output)); }
    void after_each_step(std::function<void()> hook) { hooks_.push_back(std::move(hook)); }

    // Clients that are reading, but have fallen behind. An `advance` waits for them.
    void count_congested(int change) { congested_ += change; }
    bool is_congested() const { return congested_ > 0; }

    // For reading into. What it holds lives until the next read of any link.
    std::span<Byte> input_buffer() { return input_buffer_; }

private:
    using RealTime = std::chrono::steady_clock::time_point;
    struct Timer;

    void catch_up();
    void settle();
    void follow_reset();
    void wake_at(Micros due);

    std::unique_ptr<boost::asio::io_context> io_;
    World& world_;
    std::unique_ptr<Timer> timer_;
    RealTime origin_;
    std::uint64_t resets_seen_ = 0;
    Micros wake_time_ = never;
    Micros skipped_until_{};
    std::vector<std::shared_ptr<Flushable>> unflushed_;
    std::vector<std::function<void()>> hooks_;
    int congested_ = 0;
    Bytes input_buffer_;
};

}  // namespace uhfsim
