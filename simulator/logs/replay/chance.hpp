#pragma once

#include "simulator/logs/exchanges/shown_tags.hpp"
#include "simulator/logs/replay/miss_counts.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

// Which tags are to answer one request of a replay.
struct ChanceChoice {
    FixedLuck answers;
    bool is_chance = false;     // With every tag answering, the reply would not be the log's.
    bool is_reordered = false;  // The reply need not be the log's, as it lists the same tags.
    bool has_doubles = false;   // The log's reply lists a tag twice.
    std::vector<MissCounts::Miss> misses;
    Bytes perfect;  // The reply with every tag answering.
};

// Every tag answers, but for one that never can.
ChanceChoice perfect_luck();

// Finds the tags that must stay silent for a world to give the reply that a log has. It changes no
// tag and no setting to get there. Whether so many misses are believable is for `counts` to say.
class ChanceFinder {
public:
    ChanceFinder(World& world, MissCounts& counts) : world_(world), counts_(counts) {}

    // Perfect luck, if no other helps.
    ChanceChoice find(ReaderIndex reader, const Request& request, ByteView logged);

private:
    struct Case;

    Bytes rehearse(const Case& given, const FixedLuck& answers);
    std::optional<ChanceChoice> choose(Case& given);
    std::optional<ChanceChoice> try_favourite(const Case& given);
    std::optional<ChanceChoice> try_listed_tags(const Case& given);
    std::optional<ChanceChoice> try_each_tag(const Case& given);
    void count(const Case& given, ChanceChoice& choice);

    World& world_;
    MissCounts& counts_;
    // The tag that last answered in the place of the first. A command that names no tag goes on
    // with this one.
    std::string favourite_;
};

}  // namespace uhfsim
