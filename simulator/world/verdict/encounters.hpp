#pragma once

#include <map>

#include "simulator/world/actions/action.hpp"

namespace uhfsim {

// What reached a host, of the troubles that a test has set up. A verdict's warnings come from here.
// It outlasts a reset.
class Encounters {
public:
    // An action that needs a client to act on: `half_open`, `send`, or a `disconnect` that does not
    // last. All of one kind for one reader count as one.
    struct ClientAction {
        Action first;
        bool has_run = false;
        bool has_found_client = false;
    };

    void host_came() { has_host_come_ = true; }
    bool has_host_come() const { return has_host_come_; }
    // `run` starts a host, so one that never comes is no excuse.
    void promise_host() { is_host_promised_ = true; }
    bool is_host_expected() const { return has_host_come_ || is_host_promised_; }

    // Gives the fault the number by which all its firings are known.
    void enrol(Fault& fault);
    void fault_fired(const Fault& fault, Impact impact);
    // The furthest that any of its firings got.
    Impact impact_of(const Fault& fault) const { return impacts_[fault.number]; }
    // The faults that have fired, but never with their whole effect on a client.
    const std::map<std::size_t, Fault>& shortfalls() const { return shortfalls_; }

    // For an entry of the timeline, which counts even if the run ends before its time.
    void plan(const Action& action) { entry_for(action); }
    void action_ran(const Action& action, bool has_found_client);
    const auto& client_actions() const { return client_actions_; }

private:
    ClientAction& entry_for(const Action& action);

    bool has_host_come_ = false;
    bool is_host_promised_ = false;
    std::vector<Impact> impacts_;
    std::map<std::size_t, Fault> shortfalls_;
    // By the index of the action's kind, and its reader.
    std::map<std::pair<std::size_t, ReaderIndex>, ClientAction> client_actions_;
};

}  // namespace uhfsim
