#pragma once

#include <map>
#include <set>

#include "simulator/logs/learning/tags/tag_fit.hpp"

namespace uhfsim {

// A reader, and the antennas that it used at some time.
using Reach = std::pair<ReaderIndex, AntennaMask>;
// How often each looked for every tag.
using Rounds = std::map<Reach, std::size_t>;

struct LearntTag {
    Fit fit;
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
    const Tag& present(Bench& bench);
    bool was_seen_within(Reach reach) const;
    bool is_dead() const { return rounds_in_life_.has_value(); }

    // `is_of_round`: it had its chance in one of the `Rounds`.
    void note_hit(Reach reach, ByteView where, bool is_of_round);
    void note_record(Reach reach, ByteView record, Micros time, Micros round_time);
    void note_id(ByteView id);
    void note_read(const Extent& extent, Bench& bench);
    void note_step(const Step& step, Reach reach, Bench& bench);
    void note_death(const Rounds& so_far) { rounds_in_life_ = so_far; }

    // `rounds` are those for its type, and `succeeding` the requests that have ever succeeded.
    LearntTag conclude(const Rounds& rounds, const std::set<std::string_view>& succeeding,
                       Bench& bench, std::ptrdiff_t& effort) const;

    KnownMemory memory;
    Signal signal;

private:
    void learn_password(const Step& step, Bench& bench);
    Places choose_places(const Rounds& rounds) const;

    std::size_t serial_;
    std::optional<Tag> present_;
    std::vector<Step> steps_;
    std::vector<Reach> step_reaches_;
    // The steps since it last changed, which need not be kept twice.
    std::map<std::tuple<std::string_view, std::string_view, Reach>, std::size_t> repeatable_;
    std::set<Reach> seen_by_;
    std::optional<Rounds> rounds_in_life_;
    std::optional<Micros> latest_record_;
    std::size_t hits_ = 0;
    std::size_t own_chances_ = 0;
    ByteView first_seen_;
    ByteView last_seen_;
};

}  // namespace uhfsim
