#include "simulator/links/linux/signals.hpp"

#include <sys/resource.h>
#include <sys/signalfd.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <csignal>

#include "simulator/links/descriptor.hpp"
#include "simulator/links/signals.hpp"

namespace uhfsim {
namespace {

using boost::asio::posix::stream_descriptor;

constexpr std::array write_failure_signals{SIGPIPE, SIGXFSZ};

sigset_t held_signals;
sigset_t old_signal_mask;
rlimit old_file_limit;

bool is_ignored(int signal) {
    struct sigaction action{};
    return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

}  // namespace

void set_up_process(Purpose purpose) {
    std::vector signals{SIGINT, SIGTERM, SIGHUP};
    if (purpose == Purpose::running_a_command) {
        signals.insert(signals.end(), {SIGCHLD, SIGQUIT, SIGUSR1, SIGUSR2});
    }
    sigemptyset(&held_signals);
    for (const int signal : signals) {
        // Under nohup, a hang-up is not to end anything.
        if (signal != SIGHUP || !is_ignored(signal)) {
            sigaddset(&held_signals, signal);
        }
    }
    ::sigprocmask(SIG_BLOCK, &held_signals, &old_signal_mask);
    for (const int signal : write_failure_signals) {
        std::signal(signal, SIG_IGN);
    }
    // If it were ignored, no child's status could be had.
    std::signal(SIGCHLD, SIG_DFL);

    ::getrlimit(RLIMIT_NOFILE, &old_file_limit);
    const rlimit raised{old_file_limit.rlim_max, old_file_limit.rlim_max};
    ::setrlimit(RLIMIT_NOFILE, &raised);
}

void undo_process_setup() {
    for (const int signal : write_failure_signals) {
        std::signal(signal, SIG_DFL);
    }
    ::setrlimit(RLIMIT_NOFILE, &old_file_limit);
    ::sigprocmask(SIG_SETMASK, &old_signal_mask, nullptr);
}

void request_stop() {
    ::kill(::getpid(), SIGTERM);
}

bool await_stop_request() {
    int signal = 0;
    ::sigwait(&held_signals, &signal);
    return signal == SIGINT;
}

void end_by_interrupt() {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, SIGINT);
    std::signal(SIGINT, SIG_DFL);
    ::sigprocmask(SIG_UNBLOCK, &only, nullptr);
    std::raise(SIGINT);
    // The first process of a container cannot be ended so.
    constexpr int signal_status_base = 128;
    ::_exit(signal_status_base + SIGINT);
}

class Signals::Source {
public:
    Source(boost::asio::io_context& io, Handler handler)
        : events_(io), handler_(std::move(handler)) {
        const int descriptor = ::signalfd(-1, &held_signals, SFD_NONBLOCK | SFD_CLOEXEC);
        if (descriptor < 0) {
            throw_errno("cannot wait for signals");
        }
        events_.assign(descriptor);
        await_signal();
    }

private:
    void await_signal() {
        events_.async_wait(stream_descriptor::wait_read,
                           [this](boost::system::error_code cancelled) {
                               if (cancelled) {
                                   return;
                               }
                               signalfd_siginfo signal{};
                               while (::read(events_.native_handle(), &signal, sizeof signal) > 0) {
                                   handler_(static_cast<int>(signal.ssi_signo));
                               }
                               await_signal();
                           });
    }

    stream_descriptor events_;
    Handler handler_;
};

Signals::Signals(boost::asio::io_context& io, Handler handler)
    : source_(std::make_unique<Source>(io, std::move(handler))) {}

Signals::~Signals() = default;

}  // namespace uhfsim
