#pragma once

#include <map>
#include <set>

#include "simulator/logs/learning/tags/tag_fit.hpp"

namespace uhfsim {

// A reader, and the antennas that it had selected at some time.
struct AntennaSet {
    auto operator<=>(const AntennaSet&) const = default;

    ReaderIndex reader = 0;
    AntennaMask antennas = 0;
};

// How many full listings each reader made with each set of antennas.
using ListingCounts = std::map<AntennaSet, std::size_t>;

struct LearntTag {
    FittedTag fit;
    std::size_t hits = 0;
    std::size_t chances = 0;
    ByteView first_seen;  // These two are of the log's bytes.
    ByteView last_seen;
    std::size_t copies = 1;
};

// All that a log has told of one tag so far.
class TagNotes {
public:
    TagNotes(TagType type, std::size_t serial) : memory(type), serial_(serial) {}

    // As it would be by now, if it has had no lock.
    const Tag& present(TagTester& tester);
    bool was_seen_within(AntennaSet antenna_set) const;
    bool is_dead() const { return listings_in_life_.has_value(); }

    // `is_of_listing`: it had its chance in one of the `ListingCounts`.
    void note_hit(AntennaSet antenna_set, ByteView where, bool is_of_listing);
    void note_record(AntennaSet antenna_set, ByteView record, Micros time, Micros round_time);
    void note_id(ByteView id);
    void note_read(const MemoryRange& range, TagTester& tester);
    void note_command(const TagCommand& command, AntennaSet antenna_set, TagTester& tester);
    void note_death(const ListingCounts& so_far) { listings_in_life_ = so_far; }

    // `listings` are those for its type, and `succeeding` the requests that have ever succeeded.
    LearntTag conclude(const ListingCounts& listings, const std::set<std::string_view>& succeeding,
                       TagTester& tester, std::ptrdiff_t& effort) const;

    KnownMemory memory;
    Signal signal;

private:
    void learn_password(const TagCommand& command, TagTester& tester);
    Places choose_places(const ListingCounts& listings) const;

    std::size_t serial_;
    std::optional<Tag> present_;
    std::vector<TagCommand> commands_;
    std::vector<AntennaSet> command_antennas_;
    // The commands since the tag last changed, which need not be kept twice.
    std::map<std::tuple<std::string_view, std::string_view, AntennaSet>, std::size_t> repeatable_;
    std::set<AntennaSet> seen_by_;
    std::optional<ListingCounts> listings_in_life_;
    std::optional<Micros> latest_record_;
    std::size_t hits_ = 0;
    std::size_t own_chances_ = 0;
    ByteView first_seen_;
    ByteView last_seen_;
};

}  // namespace uhfsim
