#pragma once

#include "simulator/logs/learning/readers/dialect_choice.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

// A reply or a record of one reader, or a request that no reader answered.
struct ReaderMessage {
    ReaderIndex reader = 0;
    Micros time{};
    ByteView request;  // Empty for a record.
    ByteView reply;    // Or the record.
    std::size_t dialect_index = 0;
};

struct LearntReader {
    ReaderSpec spec() const;
    std::size_t index_of(const DialectChoice& choice) const;
    // Of a message that is a record.
    std::optional<RecordedTag> tag_in(const ReaderMessage& message) const;

    std::string name;
    std::size_t name_in_log = 0;  // As in `Origin`.
    std::vector<std::unique_ptr<SettingsLearner>> learners;
    // These two have an item for each learner.
    std::vector<const DialectChoice*> choices;
    std::vector<Micros> round_times;
};

// The readers that a log shows.
struct LearntReaders {
    std::vector<LearntReader> readers;
    std::optional<CalendarTime> start;    // If one has told the time.
    std::vector<ReaderMessage> messages;  // In the log's order.
    std::size_t unexplained_records = 0;
};

// `choices` outlive the result.
LearntReaders learn_readers(const Log& log, const Traffic& traffic,
                            std::span<const DialectChoice> choices);

}  // namespace uhfsim
