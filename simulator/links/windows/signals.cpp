#include "simulator/links/signals.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/windows/object_handle.hpp>
#include <csignal>

#include "simulator/links/windows/win32.hpp"

namespace uhfsim {
namespace {

// Set on the thread that Windows starts for each Ctrl-C. It stays set until it is waited for.
HANDLE stop_request = nullptr;

BOOL WINAPI on_console_event(DWORD event) {
    request_stop();
    // When the console closes, the process lives only until this returns, and has files to write.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
        ::Sleep(INFINITE);
    }
    return TRUE;
}

}  // namespace

void set_up_process(Purpose /*purpose*/) {
    stop_request = ::CreateEventW(nullptr, FALSE, FALSE, nullptr);
    if (stop_request == nullptr || ::SetConsoleCtrlHandler(on_console_event, TRUE) == FALSE) {
        throw_last_error("cannot wait for Ctrl-C");
    }
    // Timers would otherwise tick every 15.6 ms, which is fifteen bytes at 9600 baud.
    ::timeBeginPeriod(1);
}

void request_stop() {
    ::SetEvent(stop_request);
}

bool await_stop_request() {
    ::WaitForSingleObject(stop_request, INFINITE);
    return true;
}

void end_by_interrupt() {
    ::ExitProcess(STATUS_CONTROL_C_EXIT);
}

class Signals::Source {
public:
    Source(boost::asio::io_context& io, Handler handler)
        : event_(io), handler_(std::move(handler)) {
        // The console's thread goes on using its own handle after this one is closed.
        HANDLE copy = nullptr;
        const HANDLE self = ::GetCurrentProcess();
        ::DuplicateHandle(self, stop_request, self, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS);
        event_.assign(copy);
        await_signal();
    }

private:
    void await_signal() {
        event_.async_wait([this](boost::system::error_code cancelled) {
            if (!cancelled) {
                handler_(SIGINT);
                await_signal();
            }
        });
    }

    boost::asio::windows::object_handle event_;
    Handler handler_;
};

Signals::Signals(boost::asio::io_context& io, Handler handler)
    : source_(std::make_unique<Source>(io, std::move(handler))) {}

Signals::~Signals() = default;

}  // namespace uhfsim
