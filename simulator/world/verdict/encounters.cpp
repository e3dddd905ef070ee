#include "simulator/world/verdict/encounters.hpp"

namespace uhfsim {

void Encounters::enrol(Fault& fault) {
    fault.number = impacts_.size();
    impacts_.push_back(Impact::unfired);
}

void Encounters::fault_fired(const Fault& fault, Impact impact) {
    Impact& furthest = impacts_[fault.number];
    if (impact <= furthest) {
        return;
    }
    furthest = impact;
    if (impact == Impact::whole) {
        shortfalls_.erase(fault.number);
    } else {
        shortfalls_.try_emplace(fault.number, fault);
    }
}

void Encounters::action_ran(const Action& action, bool has_found_client) {
    ClientAction& entry = entry_for(action);
    entry.has_run = true;
    entry.has_found_client = entry.has_found_client || has_found_client;
}

Encounters::ClientAction& Encounters::entry_for(const Action& action) {
    const std::pair key(action.index(), reader_of(action).value_or(0));
    auto entry = client_actions_.find(key);
    if (entry == client_actions_.end()) {
        entry = client_actions_.emplace(key, ClientAction{action}).first;
    }
    return entry->second;
}

}  // namespace uhfsim
