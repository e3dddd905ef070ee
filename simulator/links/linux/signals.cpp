#include "simulator/links/signals.hpp"

#include <sys/signalfd.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {
namespace {

using boost::asio::posix::stream_descriptor;

constexpr std::array write_failure_signals{SIGPIPE, SIGXFSZ};

bool is_ignored(int signal) {
    struct sigaction action{};
    return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

}  // namespace

ProcessSetup::ProcessSetup(const std::vector<int>& signals) {
    sigemptyset(&held_);
    for (const int signal : signals) {
        // Under nohup, a hang-up is not to end anything.
        if (signal != SIGHUP || !is_ignored(signal)) {
            sigaddset(&held_, signal);
        }
    }
    ::sigprocmask(SIG_BLOCK, &held_, &old_mask_);
    for (const int signal : write_failure_signals) {
        std::signal(signal, SIG_IGN);
    }
    // If it were ignored, no child's status could be had.
    std::signal(SIGCHLD, SIG_DFL);

    ::getrlimit(RLIMIT_NOFILE, &old_file_limit_);
    const rlimit raised{old_file_limit_.rlim_max, old_file_limit_.rlim_max};
    ::setrlimit(RLIMIT_NOFILE, &raised);
}

void ProcessSetup::undo() const {
    for (const int signal : write_failure_signals) {
        std::signal(signal, SIG_DFL);
    }
    ::setrlimit(RLIMIT_NOFILE, &old_file_limit_);
    ::sigprocmask(SIG_SETMASK, &old_mask_, nullptr);
}

void end_by_signal(int signal) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, signal);
    std::signal(signal, SIG_DFL);
    ::sigprocmask(SIG_UNBLOCK, &only, nullptr);
    std::raise(signal);
    // The first process of a container cannot be ended so.
    constexpr int signal_status_base = 128;
    ::_exit(signal_status_base + signal);
}

struct Signals::Source : stream_descriptor {
    Source(boost::asio::io_context& io, int descriptor) : stream_descriptor(io, descriptor) {}
};

Signals::Signals(boost::asio::io_context& io, const ProcessSetup& setup, Handler handler)
    : handler_(std::move(handler)) {
    const int descriptor = ::signalfd(-1, &setup.held_signals(), SFD_NONBLOCK | SFD_CLOEXEC);
    if (descriptor < 0) {
        throw_errno("cannot wait for signals");
    }
    source_ = std::make_unique<Source>(io, descriptor);
    await_signal();
}

Signals::~Signals() = default;

void Signals::await_signal() {
    source_->async_wait(stream_descriptor::wait_read, [this](boost::system::error_code cancelled) {
        if (cancelled) {
            return;
        }
        signalfd_siginfo signal{};
        while (::read(source_->native_handle(), &signal, sizeof signal) > 0) {
            handler_(static_cast<int>(signal.ssi_signo));
        }
        await_signal();
    });
}

}  // namespace uhfsim
