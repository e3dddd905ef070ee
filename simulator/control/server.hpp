#pragma once

#include "simulator/links/driver.hpp"

namespace uhfsim {

// The control API and the page, over HTTP. It must outlive the io_context's run.
class ControlServer {
public:
    // The endpoint's host is numeric. Throws std::runtime_error if it cannot listen there.
    ControlServer(Driver& driver, const Endpoint& endpoint, std::string token);
    ~ControlServer();

    std::string url() const;

    struct State;

private:
    std::unique_ptr<State> state_;
};

}  // namespace uhfsim
