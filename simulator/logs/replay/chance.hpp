#pragma once

#include <map>
#include <unordered_map>

#include "simulator/logs/exchanges/contents.hpp"
#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

// Which tags are to answer one request of a replay.
struct ChanceChoice {
    FixedLuck answers;
    bool is_chance = false;     // With every tag answering, the reply would not be the log's.
    bool is_reordered = false;  // The reply need not be the log's, as it lists the same tags.
};

// Every tag answers, but for one that never can.
ChanceChoice perfect_luck();

// Finds the luck under which a world gives the reply that a log has. It changes no tag and no
// setting to get there: it only lets tags be missed, and only where that is believable.
class ChanceFinder {
public:
    ChanceFinder(World& world, const Traffic& traffic);

    // Perfect luck, if no other helps.
    ChanceChoice find(ReaderIndex reader, const Request& request, ByteView logged);

private:
    struct Case;
    struct Record {
        std::map<std::string_view, std::size_t> replies;  // How often it got each.
        bool has_succeeded = false;
    };

    // Of one tag, counted in the replies that list or identify tags.
    struct Presence {
        std::size_t first = 0;
        std::size_t last = 0;
        std::size_t times = 0;
    };

    bool could_stay_silent(const Tag& tag, std::size_t times) const;
    Bytes rehearse(const Case& given, const FixedLuck& answers);
    bool could_miss_all_but(const Case& given, const ShownTags& kept) const;
    std::optional<ChanceChoice> try_favourite(const Case& given);
    std::optional<ChanceChoice> try_no_tag(const Case& given);
    std::optional<ChanceChoice> try_listed_tags(const Case& given);
    std::optional<ChanceChoice> try_each_tag(const Case& given);

    World& world_;
    std::unordered_map<std::string_view, Record> requests_;
    std::map<TagId, Presence> shown_ids_;
    // The tag that last answered in the place of the first. A command that names none goes on with
    // it.
    std::string favourite_;
};

}  // namespace uhfsim
