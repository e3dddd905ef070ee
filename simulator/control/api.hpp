#pragma once

#include "simulator/control/guard.hpp"
#include "simulator/control/journal_query.hpp"

namespace uhfsim {

struct AdmittedActions {
    ActionRun run;
    Remarks remarks;
};

// A response, or work that the caller carries on with: actions to apply before it responds with
// `actions_done`, or a query whose response may be worth waiting for.
using ApiResult = std::variant<HttpResponse, AdmittedActions, JournalQuery>;

// The routes of the control API. Of actions it only keeps the remarks itself. Bad input gives a
// 4xx response.
ApiResult handle_request(World& world, const Access& access, const HttpRequest& request);

HttpResponse actions_done(const World& world, const AdmittedActions& actions);

}  // namespace uhfsim
