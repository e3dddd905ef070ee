#include "simulator/links/pty/pty_watcher.hpp"

#include <sys/inotify.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <cstring>
#include <map>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {
namespace {

using boost::asio::posix::stream_descriptor;

constexpr std::uint32_t opens_and_closes = IN_OPEN | IN_CLOSE;

}  // namespace

struct PtyWatcher::State {
    stream_descriptor events;
    std::map<int, Handler> handlers;
    bool has_overflowed = false;
};

PtyWatcher::PtyWatcher(boost::asio::io_context& io)
    : state_(std::make_unique<State>(State{stream_descriptor(io)})) {}

PtyWatcher::~PtyWatcher() = default;

int PtyWatcher::watch(const std::string& device, Handler handler) {
    if (!state_->events.is_open()) {
        const int instance = ::inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
        if (instance < 0) {
            throw_errno(
                "cannot watch a pty (each uhfsim with ptys takes one of the user's "
                "fs.inotify.max_user_instances)");
        }
        state_->events.assign(instance);
        // inotify merges equal events that follow each other, which would lose count of two opens.
        // Watching the folder too puts another event between any two of them.
        ::inotify_add_watch(instance, device.substr(0, device.rfind('/')).c_str(),
                            opens_and_closes);
        await_events();
    }
    const int watch =
        ::inotify_add_watch(state_->events.native_handle(), device.c_str(), opens_and_closes);
    if (watch < 0) {
        throw_errno("cannot watch ", device);
    }
    state_->handlers[watch] = std::move(handler);
    return watch;
}

void PtyWatcher::forget(int watch) {
    if (state_->handlers.erase(watch) != 0) {
        ::inotify_rm_watch(state_->events.native_handle(), watch);
    }
}

void PtyWatcher::update() {
    drain();
    if (!state_->has_overflowed) {
        return;
    }
    for (const auto& [watch, handler] : state_->handlers) {
        handler(Change::lost_count);
    }
    // Counting afresh opened and closed the devices; those events are not clients'.
    drain();
    state_->has_overflowed = false;
}

void PtyWatcher::drain() {
    std::array<char, 4096> buffer;
    ssize_t size = 0;
    while ((size = ::read(state_->events.native_handle(), buffer.data(), buffer.size())) > 0) {
        inotify_event event{};
        for (ssize_t offset = 0; offset < size; offset += ssize_t{sizeof event} + event.len) {
            std::memcpy(&event, &buffer[offset], sizeof event);
            state_->has_overflowed = state_->has_overflowed || (event.mask & IN_Q_OVERFLOW) != 0;
            const auto handler = state_->handlers.find(event.wd);
            if (handler != state_->handlers.end() && !state_->has_overflowed &&
                (event.mask & opens_and_closes) != 0) {
                handler->second((event.mask & IN_OPEN) != 0 ? Change::opened : Change::closed);
            }
        }
    }
}

void PtyWatcher::await_events() {
    state_->events.async_wait(stream_descriptor::wait_read,
                              [this](boost::system::error_code cancelled) {
                                  if (!cancelled) {
                                      update();
                                      await_events();
                                  }
                              });
}

}  // namespace uhfsim
