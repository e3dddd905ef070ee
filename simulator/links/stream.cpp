#include "simulator/links/stream.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>

namespace uhfsim {
namespace {

using boost::system::error_code;

constexpr std::size_t kibibyte = 1024;
constexpr std::size_t read_size = 16 * kibibyte;
constexpr std::size_t flush_size = 64 * kibibyte;
constexpr std::size_t far_behind = 256 * kibibyte;
constexpr auto reading_patience = std::chrono::milliseconds(250);

}  // namespace

Stream::Stream(Driver& driver, BusId bus, std::unique_ptr<Channel> channel)
    : driver_(driver), bus_(bus), channel_(std::move(channel)), patience_(driver.io()) {}

bool Stream::pump() {
    if (!channel_->is_open() || !is_reading_) {
        return false;
    }
    bool had_input = false;
    driver_.step([&] {
        ByteView input = leftover_.empty() ? fetch() : leftover_;
        had_input = !input.empty();
        if (had_input && client_) {
            driver_.world().receive(*client_, input);
            leftover_ = copy_of(input);
        }
    });
    await_input();
    return had_input;
}

void Stream::await_input() {
    if (!channel_->is_open() || !is_reading_ || pace_ == Pace::behind) {
        return;
    }
    if (!leftover_.empty()) {
        fetch_again();
    } else if (!std::exchange(awaits_input_, true)) {
        channel_->await_input(shared_from_this());
    }
}

void Stream::on_input() {
    awaits_input_ = false;
    pump();
}

void Stream::fetch_again() {
    if (!std::exchange(is_pump_posted_, true)) {
        later([this] {
            is_pump_posted_ = false;
            pump();
        });
    }
}

Channel::Input Stream::read_some() {
    return channel_->read_some(driver_.input_buffer().first(read_size));
}

void Stream::write(ByteView bytes) {
    output_.insert(output_.end(), bytes.begin(), bytes.end());
    if (!awaits_room_ && backlog() >= flush_size) {
        flush();
    } else if (!std::exchange(is_flush_due_, true)) {
        driver_.flush_later(shared_from_this());
    }
}

void Stream::flush() {
    is_flush_due_ = false;
    if (backlog() == 0 || !channel_->is_open()) {
        return;
    }
    const auto size = channel_->write_some(ByteView(output_).subspan(sent_));
    sent_ += size.value_or(0);
    if (!size) {
        on_broken();
    }
    // After an error the input still has to be read to its end, so only the output is given up.
    if (!size || backlog() == 0) {
        discard_output();
        return;
    }
    if (sent_ >= backlog()) {
        output_.erase(output_.begin(), output_.begin() + static_cast<std::ptrdiff_t>(sent_));
        sent_ = 0;
    }
    judge_pace(size != 0U);
    await_room();
}

void Stream::discard_output() {
    output_.clear();
    sent_ = 0;
    set_pace(Pace::keeping_up);
    on_drained();
}

void Stream::await_room() {
    if (!std::exchange(awaits_room_, true)) {
        channel_->await_room(shared_from_this());
    }
}

void Stream::on_room() {
    awaits_room_ = false;
    flush();
}

void Stream::judge_pace(bool has_progressed) {
    if (backlog() < far_behind) {
        set_pace(Pace::keeping_up);
    } else if (pace_ == Pace::keeping_up || (pace_ == Pace::behind && has_progressed)) {
        set_pace(Pace::behind);
        patience_.expires_after(reading_patience);
        patience_.async_wait([self = shared_from_this()](error_code cancelled) {
            if (!cancelled && self->pace_ == Pace::behind) {
                self->set_pace(Pace::stopped);
            }
        });
    }
}

void Stream::set_pace(Pace pace) {
    const bool was_behind = std::exchange(pace_, pace) == Pace::behind;
    const bool is_behind = pace == Pace::behind;
    driver_.count_congested(static_cast<int>(is_behind) - static_cast<int>(was_behind));
    if (was_behind && !is_behind) {
        patience_.cancel();
        fetch_again();
    }
}

void Stream::attach() {
    client_ = driver_.world().switchboard().connect(bus_, *this);
}

void Stream::detach() {
    leftover_.clear();
    if (const auto client = std::exchange(client_, std::nullopt)) {
        driver_.world().switchboard().leave(*client);
    }
}

void Stream::later(std::function<void()> work) {
    boost::asio::post(driver_.io(), [self = shared_from_this(), work = std::move(work)] {
        if (self->channel_->is_open()) {
            work();
        }
    });
}

void Stream::close() {
    driver_.step([&] { detach(); });
    discard_output();
    channel_->close();
}

}  // namespace uhfsim
