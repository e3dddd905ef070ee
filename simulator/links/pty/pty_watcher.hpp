#pragma once

#include <functional>
#include <memory>
#include <string>

namespace boost::asio {
class io_context;
}

namespace uhfsim {

// Tells of the opens and closes of ptys, through one inotify instance that is made on first use.
class PtyWatcher {
public:
    enum class Change : unsigned char { opened, closed, lost_count };
    using Handler = std::function<void(Change)>;

    explicit PtyWatcher(boost::asio::io_context& io);
    ~PtyWatcher();

    // Gives the number to `forget` it by. Throws std::system_error.
    int watch(const std::string& device, Handler handler);
    void forget(int watch);

    // Calls the handlers for all that has happened so far, without waiting.
    void update();

private:
    struct State;

    void await_events();
    void drain();

    std::unique_ptr<State> state_;
};

}  // namespace uhfsim
