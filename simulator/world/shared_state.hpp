#pragma once

#include "simulator/firmware/firmware.hpp"
#include "simulator/world/agenda.hpp"
#include "simulator/world/fault.hpp"
#include "simulator/world/journal/journal.hpp"
#include "simulator/world/verdict/tally.hpp"

namespace uhfsim {

struct SharedState {
    explicit SharedState(std::size_t readers)
        : air{TagField(readers), Random(0)}, tally(readers), only_answers(readers) {}

    void log(const Event& event) { journal.record(now, event, is_automatic); }

    // Grows by about one for each small piece of work.
    std::uint64_t effort() const { return air.effort + journal.last_seq(); }

    Micros now{};
    bool is_automatic = false;  // A round or the timeline is running.
    CalendarTime start{};
    Air air;
    FaultPlan faults;
    Journal journal;
    Tally tally;
    std::vector<bool> only_answers;  // For each reader: it sends nothing unasked.
    Agenda agenda;                   // A slot for each reader, then one for each client.
};

}  // namespace uhfsim
