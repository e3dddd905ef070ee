#pragma once

#include <utility>

#include "simulator/firmware/firmware.hpp"
#include "simulator/world/agenda.hpp"
#include "simulator/world/description.hpp"
#include "simulator/world/journal/journal.hpp"
#include "simulator/world/verdict/encounters.hpp"
#include "simulator/world/verdict/tally.hpp"
#include "simulator/world/wire/sent_message.hpp"

namespace uhfsim {

struct SharedState {
    // `description` outlives the state.
    explicit SharedState(const Description& description)
        : air{TagField(description.readers.size()), Random(0)},
          tally(description.readers.size(), description.expectations),
          remarks(description.remarks) {}

    void log(const Event& event) { journal.record(now, event, is_automatic); }

    // A client has got all of a record.
    void count_record(Receipt& receipt) {
        if (std::exchange(receipt.is_counted, true)) {
            return;
        }
        tally.count_record(receipt);
        if (Reception* const reception = air.tags.reception_of(receipt.tag)) {
            reception->raise(receipt.reader, Fate::reported);
        }
    }

    // Grows by about one for each small piece of work.
    std::uint64_t effort() const { return air.effort + journal.last_seq(); }

    Micros now{};
    bool is_automatic = false;  // A round or the timeline is running.
    CalendarTime start{};
    Air air;
    FaultPlan faults;
    Journal journal;
    Tally tally;
    Encounters encounters;
    Remarks remarks;
    std::function<void(const SentMessage&)> on_message;  // May be empty.
    std::function<bool(ReaderIndex)> only_answers;       // As `Reader::only_answers`.
    Agenda agenda;  // A slot for each reader, then one for each client.
};

}  // namespace uhfsim
