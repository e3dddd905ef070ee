#pragma once

#include "simulator/cli/session_options.hpp"
#include "simulator/control/views.hpp"
#include "simulator/links/driver.hpp"
#include "simulator/links/signals.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

Scenario load_session_scenario(const SessionOptions& options);

// A world with its links, control API and output files: what `serve` and `run` both are.
class Session {
public:
    // Opens everything, or throws.
    Session(Scenario scenario, const SessionOptions& options);
    ~Session();

    boost::asio::io_context& io();
    Driver& driver();
    const World& world() const;
    std::optional<std::string> control_url() const;
    // The address of a reader's link of this type, if it has one.
    std::optional<std::string> address_of(ReaderIndex reader, std::string_view link_type) const;
    // Throws UsageError, which says that `what` needs one, if no reader has a pty.
    void require_pty(std::string_view what) const;
    // JSON, with no newline. `environment` is for a host that is started elsewhere.
    std::string ready_line(const Variables& environment = {}) const;

    // Prints the remarks, now and as they come. It is apart so that the ready line can come first.
    void begin();
    // Until `stop`. The clock starts here.
    void run();
    void stop();
    // Takes in what hosts have sent, for at most `drain_limit`, closes the links, prints the
    // last remarks and saves the state. False if a file could not be written, which it has then
    // said.
    bool finish(std::chrono::milliseconds drain_limit);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace uhfsim
