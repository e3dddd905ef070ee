#include "simulator/links/driver.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>

namespace uhfsim {
namespace {

using RealMicros = std::chrono::duration<double, std::micro>;

// Rounds that are less late than this are made up for. Later ones would come as a flood.
constexpr RealMicros longest_hiccup = std::chrono::milliseconds(250);
constexpr RealMicros longest_sleep = std::chrono::hours(24);
constexpr std::size_t largest_datagram = 65536;

}  // namespace

struct Driver::Timer : boost::asio::steady_timer {
    explicit Timer(boost::asio::io_context& io) : boost::asio::steady_timer(io) {}
};

Driver::Driver(World& world)
    : io_(std::make_unique<boost::asio::io_context>(1)),
      world_(world),
      timer_(std::make_unique<Timer>(*io_)),
      origin_(std::chrono::steady_clock::now()),
      input_buffer_(largest_datagram) {}

Driver::~Driver() = default;

void Driver::run() {
    origin_ = std::chrono::steady_clock::now();
    step([] {});
    io_->run();
}

void Driver::stop() {
    io_->stop();
}

void Driver::catch_up() {
    const ClockSpec& clock = world_.description().clock;
    if (clock.manual) {
        world_.run_until(world_.now());
        return;
    }
    if (world_.is_waiting_for_host()) {
        origin_ = std::chrono::steady_clock::now();
        return;
    }
    const RealMicros elapsed = std::chrono::steady_clock::now() - origin_;
    const auto now = std::chrono::duration_cast<Micros>(elapsed * clock.speed);
    const Micros due = world_.due();
    if (due >= skipped_until_ && now - due > longest_hiccup * clock.speed) {
        skipped_until_ = now;
        world_.skip_rounds_before(now);
    }
    world_.run_until(now);
}

void Driver::settle() {
    follow_reset();
    for (const auto& output : unflushed_) {
        output->flush();
    }
    unflushed_.clear();
    for (const auto& hook : hooks_) {
        hook();
    }
    // A wake that comes too early does no harm, and costs less than setting the timer again.
    if (world_.due() < wake_time_) {
        wake_at(world_.due());
    }
}

void Driver::follow_reset() {
    if (world_.resets() != resets_seen_) {
        resets_seen_ = world_.resets();
        origin_ = std::chrono::steady_clock::now();
        skipped_until_ = {};
        wake_time_ = never;
    }
}

void Driver::wake_at(Micros due) {
    const ClockSpec& clock = world_.description().clock;
    if (clock.manual && due > world_.now()) {
        return;
    }
    const RealTime now = std::chrono::steady_clock::now();
    const RealMicros elapsed = now - origin_;
    const RealMicros wait = clock.manual ? RealMicros() : (due / clock.speed) - elapsed;
    wake_time_ = due;
    timer_->expires_at(now + std::chrono::ceil<Micros>(std::min(wait, longest_sleep)));
    timer_->async_wait([this](const boost::system::error_code& cancelled) {
        if (!cancelled) {
            wake_time_ = never;
            step([] {});
        }
    });
}

}  // namespace uhfsim
