#pragma once

#include <set>

#include "simulator/firmware/firmware.hpp"
#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {

// A request and its reply, beside what a reader with the default settings gave in its place.
struct Evidence {
    const Request& request;
    ByteView reply;  // With its records.
    ByteView data;
    ByteView our_data;  // Empty unless both succeeded.
    bool has_succeeded = false;
    bool only_answers = true;  // The host has not made it read by itself.
};

// What a record says of its tag.
struct Report {
    TagType type = TagType::gen2;
    ShownTag tag;
    std::optional<std::size_t> start;  // If it has only a part of the ID: where that starts.
    Signal signal;
};

// Of all records together.
struct Pace {
    Micros usual_gap{};  // Between two of one tag. Zero if that is unknown.
    bool has_several_tags = false;
};

struct Opening {
    bool has_address = false;
    std::optional<Byte> address;
};

// Works out one dialect's section of a reader from what that reader sent.
class Study {
public:
    virtual ~Study() = default;

    // As learnt so far.
    virtual std::shared_ptr<DialectConfig> config() const = 0;
    // If the log has shown it.
    virtual std::optional<unsigned> baud() const = 0;
    virtual unsigned usual_baud() const { return default_baud; }

    virtual void note_reply(const Evidence& evidence) = 0;
    // `only_answers` is as in `Evidence`.
    virtual void note_record(const Explanation& record, bool only_answers) = 0;
    // Gives the time from one round to the next.
    virtual Micros note_pace(const Pace& pace) = 0;
    // Empty if it tells of no tag.
    virtual std::optional<Report> report_in(const Explanation& record) const = 0;

    // The names of the settings that it had to guess.
    std::vector<std::string_view> guesses() const;

protected:
    // Each byte counts the first time that it is shown, unless the host has put it there.
    void learn(std::span<Byte> stored, ByteView shown, ByteView ours);
    void note_write(const Evidence& evidence);
    bool is_shown(const Byte& stored) const { return shown_.contains(&stored); }
    // Unless the log shows that setting.
    void assume(const Parameter& parameter, std::span<Byte> block, unsigned value);
    // As `assume`, for a set of bits. The first call replaces the default ones.
    void assume_bits(const Parameter& parameter, std::span<Byte> block, unsigned bits);

private:
    std::set<const Byte*> shown_;
    std::vector<std::pair<const Parameter*, const Byte*>> assumed_;
    bool has_host_written_ = false;
};

// One way to explain the frames with some head.
struct StudyKind {
    const Dialect& dialect;
    std::unique_ptr<Study> (*start)(const Opening& opening);
    bool is_last_resort = false;  // It is tried only if the others leave differences.
};

// The likeliest first.
std::span<const StudyKind> study_kinds();

// Empty if it has no field of this name.
LabelledField field_of(const Explanation& record, std::string_view name);
// Its index.
std::size_t nearest_interval(std::span<const Micros> times, Micros gap);

}  // namespace uhfsim
