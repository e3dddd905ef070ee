#pragma once

#include <functional>
#include <set>

#include "simulator/firmware/firmware.hpp"
#include "simulator/logs/exchanges/shown_tags.hpp"

namespace uhfsim {

// A request and its reply, beside what a reader with the default settings gave in its place.
struct ObservedReply {
    const Request& request;
    ByteView reply;     // With its records.
    ByteView data;      // Of its first frame, after any status.
    ByteView our_data;  // Empty unless both succeeded.
    bool has_succeeded = false;
    bool only_answers = true;  // The host has not made it read by itself.
};

// What a record says of its tag.
struct RecordedTag {
    TagType type = TagType::gen2;
    ShownTag tag;
    std::optional<std::size_t> start;  // If it has only a part of the ID: where that starts.
    Signal signal;
};

// How a reader's records are spaced in time.
struct RecordGaps {
    Micros usual_gap{};  // Between two of one tag. Zero if that is unknown.
    bool has_several_tags = false;
};

// How a reader is addressed when the log starts.
struct Addressing {
    Framing framing;
    std::optional<Byte> address;
};

// Works out one dialect's section of a reader from what that reader sent.
class SettingsLearner {
public:
    virtual ~SettingsLearner() = default;

    // As learnt so far.
    virtual std::shared_ptr<DialectConfig> config() const = 0;
    // If the log has shown it.
    virtual std::optional<unsigned> baud() const = 0;
    virtual unsigned usual_baud() const { return default_baud; }

    virtual void note_reply(const ObservedReply& observed) = 0;
    // `only_answers` is as in `ObservedReply`.
    virtual void note_record(const Explanation& record, bool only_answers) = 0;
    // Gives the time from one round to the next.
    virtual Micros note_gaps(const RecordGaps& gaps) = 0;
    // Empty if it tells of no tag.
    virtual std::optional<RecordedTag> tag_in(const Explanation& record) const = 0;

    // The names of the settings that it had to guess.
    std::vector<std::string_view> guesses() const;

protected:
    // Each byte counts the first time that it is shown, unless the host has put it there.
    void learn(std::span<Byte> stored, ByteView shown, ByteView ours);
    void note_write(const ObservedReply& observed);
    bool is_shown(const Byte& stored) const { return shown_.contains(&stored); }
    // Unless the log shows that setting.
    void assume(const Parameter& parameter, std::span<Byte> block, unsigned value);
    // As `assume`, for a set of bits. The first call replaces the default ones.
    void assume_bits(const Parameter& parameter, std::span<Byte> block, unsigned bits);
    // As `assume`, with the nearest duration that the parameter can hold.
    void assume_duration(const Parameter& parameter, std::span<Byte> block, Micros duration);
    // A gap of about a second or more is taken for the `repeat_time`, and a shorter one for the
    // `interval`, which is an index of `times`. Gives the time between two records of a tag.
    Micros assume_pace(const RecordGaps& gaps, const Parameter& interval,
                       std::span<const Micros> times, const Parameter& repeat_time,
                       std::span<Byte> block);

private:
    std::set<const Byte*> shown_;
    std::vector<std::pair<const Parameter*, const Byte*>> assumed_;
    bool has_host_written_ = false;
};

// A dialect, and how to start learning its settings.
struct LearnerKind {
    const Dialect& dialect;
    std::function<std::unique_ptr<SettingsLearner>(const Addressing&)> start;
    bool is_last_resort = false;  // It is tried only if the others leave differences.
};

// The likeliest first.
std::span<const LearnerKind> learner_kinds();

// Empty if it has no field of this name.
LabelledField field_of(const Explanation& record, std::string_view name);
// Of a record that has the whole ID of one tag.
std::optional<RecordedTag> only_tag_in(const Explanation& record);
// The index of the time that is nearest to `gap`.
std::size_t nearest_interval(std::span<const Micros> times, Micros gap);

}  // namespace uhfsim
