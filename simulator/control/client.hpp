#pragma once

#include "simulator/control/http.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

// Sends `method`, `target`, `body` and `authorization`, and waits for the status and the body.
// Throws std::runtime_error if no response comes.
HttpResponse call_control_api(const Endpoint& server, const HttpRequest& request);

}  // namespace uhfsim
