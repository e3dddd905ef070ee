#pragma once

#include "simulator/logs/learning/readers/dialect_choice.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

// One thing that a reader sent, or a request that none answered.
struct Act {
    ReaderIndex reader = 0;
    Micros time{};
    ByteView request;       // Empty for a record.
    ByteView reply;         // Or the record.
    std::size_t study = 0;  // Its index in the reader's.
};

struct LearntReader {
    ReaderSpec spec() const;
    std::size_t index_of(const Approach& approach) const;
    // Of an act that is a record.
    std::optional<Report> report_in(const Act& act) const;

    std::string name;
    std::size_t name_in_log = 0;  // As in `Origin`.
    std::vector<std::unique_ptr<Study>> studies;
    // For each study.
    std::vector<const Approach*> approaches;
    std::vector<Micros> round_times;
};

// The readers that a log shows.
struct Site {
    std::vector<LearntReader> readers;
    std::optional<CalendarTime> start;  // If one has told the time.
    std::vector<Act> acts;              // In the log's order.
    std::size_t unexplained_records = 0;
};

// `approaches` outlive the result.
Site study_readers(const Log& log, const Traffic& traffic, std::span<const Approach> approaches);

}  // namespace uhfsim
