#pragma once

#include <map>
#include <set>

#include "simulator/logs/learning/tags/stays.hpp"
#include "simulator/logs/learning/tags/tag_fit.hpp"

namespace uhfsim {

// A reader, and the antennas that it had selected at some time.
struct AntennaSet {
    auto operator<=>(const AntennaSet&) const = default;

    ReaderIndex reader = 0;
    AntennaMask antennas = 0;
};

// When each reader made a full listing with each set of antennas.
using Listings = std::map<AntennaSet, std::vector<Micros>>;

struct LearntTag {
    FittedTag fit;
    std::size_t hits = 0;
    std::size_t chances = 0;
    ByteView first_seen;  // These two are of the log's bytes.
    ByteView last_seen;
    std::size_t copies = 1;
    std::vector<Stay> stays;  // Empty for a tag that was there all the time.
};

// All that a log has told of one tag so far.
class TagNotes {
public:
    TagNotes(TagType type, std::size_t serial) : memory(type), serial_(serial) {}

    // As it would be by now, if it has had no lock.
    const Tag& present(TagTester& tester);
    bool was_seen_within(AntennaSet antenna_set) const;
    bool is_dead() const { return listings_in_life_.has_value(); }

    bool has_answered_again() const { return hits_.size() > 1; }
    bool has_answered_once() const { return hits_.size() == 1; }

    void note_hit(AntennaSet antenna_set, ByteView where, Hit hit);
    // A list or a table has shown the tag, which the reader may have met at any time before.
    void note_remembered() { is_remembered_ = true; }
    void note_id(ByteView id);
    void note_read(const MemoryRange& range, TagTester& tester);
    void note_command(const TagCommand& command, AntennaSet antenna_set, TagTester& tester);
    void note_death(const Listings& so_far);

    // `listings` are those for its type, and `succeeding` the requests that have ever succeeded.
    LearntTag conclude(const Listings& listings, StayHints hints,
                       const std::set<std::string_view>& succeeding, TagTester& tester,
                       std::ptrdiff_t& effort) const;

    KnownMemory memory;
    Signal signal;

private:
    void learn_password(const TagCommand& command, TagTester& tester);
    Places choose_places(const Listings& listings) const;
    ListingTimes listings_at(const Places& places, const Listings& listings) const;
    std::vector<TagCommand> commands_at(const Places& places, double read_rate,
                                        const std::set<std::string_view>& succeeding) const;

    std::size_t serial_;
    std::optional<Tag> present_;
    std::vector<TagCommand> commands_;
    std::vector<AntennaSet> command_antennas_;
    // The commands since the tag last changed, which need not be kept twice.
    std::map<std::tuple<std::string_view, std::string_view, AntennaSet>, std::size_t> repeatable_;
    std::set<AntennaSet> seen_by_;
    std::optional<std::map<AntennaSet, std::size_t>> listings_in_life_;  // How many, once killed.
    std::vector<Hit> hits_;
    bool is_remembered_ = false;
    ByteView first_seen_;
    ByteView last_seen_;
};

}  // namespace uhfsim
