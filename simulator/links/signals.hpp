#pragma once

#include <sys/resource.h>

#include <csignal>
#include <functional>
#include <memory>
#include <vector>

namespace boost::asio {
class io_context;
}

namespace uhfsim {

// Sets the process up to serve: the given signals are held back for `Signals`, a failed write gives
// an error and no signal, and there are as many descriptors as the system allows.
class ProcessSetup {
public:
    explicit ProcessSetup(const std::vector<int>& signals);

    const sigset_t& held_signals() const { return held_; }
    // For a child, before it becomes another program.
    void undo() const;

private:
    sigset_t held_{};
    sigset_t old_mask_{};
    rlimit old_file_limit_{};
};

// Ends the process as if it had not held `signal` back.
[[noreturn]] void end_by_signal(int signal);

// Delivers the held signals as events. Unlike Asio's signal_set, it loses none that came earlier.
class Signals {
public:
    using Handler = std::function<void(int signal)>;

    Signals(boost::asio::io_context& io, const ProcessSetup& setup, Handler handler);
    ~Signals();

private:
    struct Source;

    void await_signal();

    std::unique_ptr<Source> source_;
    Handler handler_;
};

}  // namespace uhfsim
