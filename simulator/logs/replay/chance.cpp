#include "simulator/logs/replay/chance.hpp"

#include <set>

namespace uhfsim {
namespace {

constexpr std::size_t most_tags_to_try = 256;

AntennaMask always(const Tag& tag) {
    return tag.signal.read_rate > 0.0 ? all_antennas : 0;
}

FixedLuck only(const std::string& name, AntennaMask antennas) {
    return [=](const Tag& tag) { return tag.name == name ? antennas & always(tag) : 0; };
}

FixedLuck only(const ShownTags& shown) {
    return [tags = shown.tags](const Tag& tag) {
        AntennaMask antennas = 0;
        for (const ShownTag& seen : tags) {
            antennas |= looks_like(tag, seen) ? seen.antennas : 0;
        }
        return antennas & always(tag);
    };
}

std::set<TagId> ids_of(const ShownTags& shown) {
    std::set<TagId> ids;
    for (const ShownTag& tag : shown.tags) {
        ids.insert(tag.id);
    }
    return ids;
}

bool is_same_but_for_order(const Request& request, ByteView ours, ByteView logged) {
    Bytes our_bytes = steady_bytes(request, ours);
    Bytes their_bytes = steady_bytes(request, logged);
    std::ranges::sort(our_bytes);
    std::ranges::sort(their_bytes);
    return ours.size() == logged.size() && our_bytes == their_bytes;
}

bool is_same_but_for_rssi(const Request& request, ByteView ours, ByteView logged) {
    return replies_with(request, "rssi") && has_succeeded(request, logged) &&
           steady_bytes(request, ours) == steady_bytes(request, logged);
}

bool is_among(const Tag& tag, const ShownTags& shown) {
    return std::ranges::any_of(shown.tags,
                               [&](const ShownTag& seen) { return looks_like(tag, seen); });
}

}  // namespace

ChanceChoice perfect_luck() {
    return {always};
}

struct ChanceFinder::Case {
    ReaderIndex reader;
    const Request& request;
    ByteView logged;
    ShownTags logged_tags;
    Bytes perfect;                     // The reply under perfect luck.
    std::vector<const Tag*> in_reach;  // The tags that had a say in that reply.
    bool is_silence = false;           // The log's reply is the one for an empty field.
};

ChanceChoice ChanceFinder::find(ReaderIndex reader, const Request& request, ByteView logged) {
    Case given{reader, request, logged, tags_shown(request, logged)};
    given.perfect = rehearse(given, [&](const Tag& tag) {
        given.in_reach.push_back(&tag);
        return always(tag);
    });
    auto choice = choose(given);
    if (!choice) {
        return perfect_luck();
    }
    count(given, *choice);
    choice->perfect = std::move(given.perfect);
    return std::move(*choice);
}

std::optional<ChanceChoice> ChanceFinder::choose(Case& given) {
    if (auto choice = try_favourite(given)) {
        return choice;
    }
    if (same_bytes(given.perfect, given.logged)) {
        if (!tag_named_by(given.request) && has_succeeded(given.request, given.logged) &&
            tag_type_of(given.request) == TagType::gen2) {
            favourite_.clear();
        }
        return perfect_luck();
    }
    const ChanceChoice no_tag{[](const Tag&) { return AntennaMask{0}; }, true};
    given.is_silence = same_bytes(rehearse(given, no_tag.answers), given.logged);
    if (given.is_silence) {
        return no_tag;
    }
    return lists_tags(given.request) ? try_listed_tags(given) : try_each_tag(given);
}

void ChanceFinder::count(const Case& given, ChanceChoice& choice) {
    const Byte command = given.request.frame.opcode();
    if (!shows_tags(given.request) || !has_succeeded(given.request, given.perfect)) {
        const auto named = tag_named_by(given.request);
        const auto asked = std::ranges::find_if(given.in_reach, [&](const Tag* tag) {
            return always(*tag) != 0 && (!named || looks_like(*tag, {TagId(*named), {}, true}));
        });
        if (asked != given.in_reach.end() && given.is_silence) {
            choice.misses.push_back(counts_.note_miss(**asked, command));
        } else if (asked != given.in_reach.end() && !shows_tags(given.request)) {
            counts_.note_answer(**asked, command);
        }
        return;
    }
    const ShownTags& logged = given.logged_tags;
    const ShownTags ours =
        choice.is_chance ? tags_shown(given.request, given.perfect) : ShownTags();
    const bool shows_all_that_answered =
        given.is_silence || (lists_tags(given.request) && logged.total == logged.tags.size());
    for (const Tag* tag : given.in_reach) {
        if (is_among(*tag, logged)) {
            counts_.note_answer(*tag, command);
        } else if (is_among(*tag, ours) && (shows_all_that_answered || !choice.is_reordered)) {
            choice.misses.push_back(counts_.note_miss(
                *tag, shows_all_that_answered ? std::optional(command) : std::nullopt));
        }
    }
    if (choice.is_chance && !choice.is_reordered && !given.is_silence) {
        if (const auto tags = world_.tags().named(favourite_); !tags.empty()) {
            counts_.note_answer(world_.tags()[tags.front()], command);
        }
    }
}

Bytes ChanceFinder::rehearse(const Case& given, const FixedLuck& answers) {
    world_.fix_luck(answers);
    Bytes reply = world_.rehearse(given.reader, given.request);
    world_.fix_luck(nullptr);
    return reply;
}

std::optional<ChanceChoice> ChanceFinder::try_favourite(const Case& given) {
    if (favourite_.empty() || shows_tags(given.request) || tag_named_by(given.request) ||
        !has_succeeded(given.request, given.logged)) {
        return std::nullopt;
    }
    const ChanceChoice luck{only(favourite_, all_antennas),
                            !same_bytes(given.perfect, given.logged)};
    return same_bytes(rehearse(given, luck.answers), given.logged) ? std::optional(luck)
                                                                   : std::nullopt;
}

std::optional<ChanceChoice> ChanceFinder::try_listed_tags(const Case& given) {
    const ShownTags& logged = given.logged_tags;
    const Bytes reply = rehearse(given, only(logged));
    const std::set<TagId> ids = ids_of(logged);
    const std::size_t doubles = logged.tags.size() - ids.size();
    const bool is_whole = logged.total == logged.tags.size();
    if (!has_succeeded(given.request, given.logged) || logged.is_miscounted ||
        ids_of(tags_shown(given.request, reply)) != ids ||
        logged.total > tags_shown(given.request, given.perfect).total + doubles ||
        (is_whole && doubles == 0 && !is_same_but_for_order(given.request, reply, given.logged))) {
        return std::nullopt;
    }
    if (!logged.tags.empty()) {
        const auto first = std::ranges::find_if(
            given.in_reach, [&](const Tag* tag) { return looks_like(*tag, logged.tags.front()); });
        favourite_ = first != given.in_reach.end() ? (*first)->name : "";
    }
    // The rest of a long list is still to be asked for.
    return ChanceChoice{is_whole ? only(logged) : FixedLuck(always), true, true,
                        doubles > 0 && !is_same_but_for_order(given.request, reply, given.logged)};
}

std::optional<ChanceChoice> ChanceFinder::try_each_tag(const Case& given) {
    const ShownTags& logged = given.logged_tags;
    std::vector<const Tag*> candidates;
    rehearse(given, [&](const Tag& tag) {
        if (candidates.size() < most_tags_to_try &&
            (logged.tags.empty() || looks_like(tag, logged.tags.front()))) {
            candidates.push_back(&tag);
        }
        return AntennaMask{0};
    });
    for (const Tag* tag : candidates) {
        ChanceChoice luck{
            only(tag->name, logged.tags.empty() ? all_antennas : logged.tags.front().antennas),
            true};
        const Bytes reply = tag->signal.read_rate > 0.0 ? rehearse(given, luck.answers) : Bytes();
        const bool is_same = same_bytes(reply, given.logged);
        if (is_same || is_same_but_for_rssi(given.request, reply, given.logged)) {
            luck.is_reordered = !is_same;
            favourite_ = tag->name;
            return luck;
        }
    }
    return std::nullopt;
}

}  // namespace uhfsim
