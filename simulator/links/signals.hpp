#pragma once

#include <functional>
#include <memory>

namespace boost::asio {
class io_context;
}

namespace uhfsim {

enum class Purpose : unsigned char { serving, running_a_command };

// From here on, signals are held back for `Signals`: those that ask to stop, and for a command also
// the others that it is to get. A failed write gives an error and no signal, and there are as many
// descriptors as the system allows.
void set_up_process(Purpose purpose);

// As if a signal had asked to stop. Any thread may call it, at any time after `set_up_process`.
void request_stop();

// For a process with no event loop. Waits for a signal that asks to stop, and tells whether that
// was Ctrl-C.
bool await_stop_request();
// From a thread of its own, as not every kind of input can be waited for.
void stop_when_input_ends();

// Ends the process as if it had not held Ctrl-C back.
[[noreturn]] void end_by_interrupt();

// Delivers the held signals as events. Unlike Asio's signal_set, it loses none that came earlier.
class Signals {
public:
    using Handler = std::function<void(int signal)>;

    Signals(boost::asio::io_context& io, Handler handler);
    ~Signals();

private:
    class Source;
    std::unique_ptr<Source> source_;
};

}  // namespace uhfsim
