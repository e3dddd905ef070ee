#include "simulator/cli/process/deadlines.hpp"

namespace uhfsim {
namespace {

// The rounds end this long before the stop, so that a listener gets the same records in every run.
constexpr Micros time_to_read_the_rest = std::chrono::milliseconds(250);
// For a host to come to a clock that waits; and for one that was asked to stop to do so.
constexpr Micros patience_with_a_host = std::chrono::seconds(5);

}  // namespace

Deadlines::Deadlines(Driver& driver, const Supervision& supervision, Means means)
    : world_(driver.world()), means_(std::move(means)), stop_(driver), timeout_(driver) {
    if (supervision.timeout) {
        timeout_.set(*supervision.timeout, [this] {
            has_timed_out_ = !was_stopped_;
            means_.kill();
        });
    }
    if (supervision.stop_after) {
        const ClockSpec& clock = world_.description().clock;
        if (!clock.manual) {
            driver.world().end_rounds_at(
                std::chrono::duration_cast<Micros>(*supervision.stop_after * clock.speed));
        }
        stop_time_ = *supervision.stop_after + time_to_read_the_rest;
        stop_.set(stop_time_, [this] { stop_when_due(); });
    }
}

void Deadlines::stop_when_due() {
    const ClockSpec& clock = world_.description().clock;
    const auto elapsed = std::chrono::ceil<Micros>(std::chrono::steady_clock::now() - start_);
    const auto by_the_clock = std::chrono::ceil<Micros>(world_.now() / clock.speed);
    const Micros left = clock.manual
                            ? Micros::zero()
                            : stop_time_ - std::max(by_the_clock, elapsed - patience_with_a_host);
    if (left > Micros::zero()) {
        stop_.set(left, [this] { stop_when_due(); });
        return;
    }
    was_stopped_ = true;
    means_.ask_to_stop();
    stop_.set(patience_with_a_host, means_.kill);
}

Ending Deadlines::amend(Ending ending) const {
    if (was_stopped_) {
        return {.was_interrupted = ending.was_interrupted, .was_stopped = true};
    }
    ending.has_timed_out = has_timed_out_;
    return ending;
}

}  // namespace uhfsim
