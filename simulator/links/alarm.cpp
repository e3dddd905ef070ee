#include "simulator/links/alarm.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>

namespace uhfsim {

struct Alarm::State {
    Driver& driver;
    boost::asio::steady_timer timer{driver.io()};
};

Alarm::Alarm(Driver& driver) : state_(new State{driver}) {}

Alarm::~Alarm() = default;

void Alarm::set(Micros wait, std::function<void()> work) {
    state_->timer.expires_after(wait);
    state_->timer.async_wait([weak = std::weak_ptr(state_),
                              work = std::move(work)](boost::system::error_code cancelled) {
        if (const auto state = weak.lock(); state && !cancelled) {
            state->driver.step(work);
        }
    });
}

}  // namespace uhfsim
