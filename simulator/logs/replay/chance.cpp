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

std::optional<Framing> framing_for(const World& world, ByteView request) {
    for (const Reader& reader : world.readers()) {
        for (const auto& firmware : reader.firmwares()) {
            if (firmware->framing().dialect->request_head == request[0]) {
                return firmware->framing();
            }
        }
    }
    return std::nullopt;
}

}  // namespace

ChanceChoice perfect_luck() {
    return {always};
}

struct ChanceFinder::Case {
    ReaderIndex reader;
    const Request& request;
    ByteView logged;
    Bytes perfect;                     // The reply under perfect luck.
    std::vector<const Tag*> in_reach;  // Those that had a say in it.
};

ChanceFinder::ChanceFinder(World& world, const Traffic& traffic) : world_(world) {
    std::size_t listings = 0;
    for (const Exchange& exchange : traffic.exchanges) {
        const auto framing = framing_for(world, exchange.request);
        const auto frame = framing ? frame_in(*framing, exchange.request) : std::nullopt;
        if (!frame) {
            continue;
        }
        const Request request(*frame);
        for (const ByteView reply : exchange.replies) {
            Record& record = requests_[characters_of(exchange.request)];
            ++record.replies[characters_of(reply)];
            record.has_succeeded = record.has_succeeded || has_succeeded(request, reply);
            listings += uses_radio(request) && shows_tags(request) ? 1 : 0;
            for (const TagId& id : ids_of(tags_shown(request, reply))) {
                Presence& presence = shown_ids_.try_emplace(id, Presence{listings}).first->second;
                presence.last = listings;
                ++presence.times;
            }
        }
    }
}

ChanceChoice ChanceFinder::find(ReaderIndex reader, const Request& request, ByteView logged) {
    Case given{reader, request, logged};
    given.perfect = rehearse(given, [&](const Tag& tag) {
        given.in_reach.push_back(&tag);
        return always(tag);
    });
    if (auto luck = try_favourite(given)) {
        return *luck;
    }
    if (same_bytes(given.perfect, logged)) {
        if (!tag_named_by(request) && has_succeeded(request, logged) &&
            tag_type_of(request) == TagType::gen2) {
            favourite_.clear();
        }
        return perfect_luck();
    }
    auto luck = try_no_tag(given);
    if (!luck) {
        luck = lists_tags(request) ? try_listed_tags(given) : try_each_tag(given);
    }
    return luck.value_or(perfect_luck());
}

Bytes ChanceFinder::rehearse(const Case& given, const FixedLuck& answers) {
    world_.fix_luck(answers);
    Bytes reply = world_.rehearse(given.reader, given.request);
    world_.fix_luck(nullptr);
    return reply;
}

// A low `read_rate` may only mean that the tag was away for long. That must not excuse a request
// which fails time after time while the tag is there.
bool ChanceFinder::could_stay_silent(const Tag& tag, std::size_t times) const {
    double rate = tag.signal.read_rate;
    if (const auto seen = shown_ids_.find(TagId(tag.id()));
        seen != shown_ids_.end() && times > few_misses) {
        const auto [first, last, hits] = seen->second;
        rate = std::clamp(static_cast<double>(hits) / static_cast<double>(last - first + 1), rate,
                          1.0);
    }
    return could_be_missed(rate, times);
}

// A tag that is sure to answer, and that the log never shows, was not missed: it was not there.
bool ChanceFinder::could_miss_all_but(const Case& given, const ShownTags& kept) const {
    const std::set<TagId> kept_ids = ids_of(kept);
    return std::ranges::all_of(
        tags_shown(given.request, given.perfect).tags, [&](const ShownTag& ours) {
            const auto is_chancy = [&](const Tag* tag) {
                return tag->signal.read_rate < 1.0 && looks_like(*tag, ours);
            };
            return kept_ids.contains(ours.id) || shown_ids_.contains(ours.id) ||
                   std::ranges::any_of(given.in_reach, is_chancy);
        });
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

std::optional<ChanceChoice> ChanceFinder::try_no_tag(const Case& given) {
    const ChanceChoice luck{[](const Tag&) { return AntennaMask{0}; }, true};
    if (!same_bytes(rehearse(given, luck.answers), given.logged)) {
        return std::nullopt;
    }
    Record& record = requests_[characters_of(given.request.frame.bytes)];
    const std::size_t silences = record.replies[characters_of(given.logged)];
    const auto is_chancy = [&](const Tag* tag) { return could_stay_silent(*tag, silences); };
    const bool only_shows_tags =
        shows_tags(given.request) && given.request.command->target != Target::tag_read;
    const bool is_believable = record.has_succeeded ||
                               record.replies.contains(characters_of(given.perfect)) ||
                               (only_shows_tags ? could_miss_all_but(given, {})
                                                : std::ranges::any_of(given.in_reach, is_chancy));
    return is_believable ? std::optional(luck) : std::nullopt;
}

std::optional<ChanceChoice> ChanceFinder::try_listed_tags(const Case& given) {
    const ShownTags logged = tags_shown(given.request, given.logged);
    const ShownTags perfect = tags_shown(given.request, given.perfect);
    const ChanceChoice luck{only(logged), true, true};
    const Bytes reply = rehearse(given, luck.answers);
    const std::set<TagId> ids = ids_of(logged);
    const std::size_t twice = logged.tags.size() - ids.size();
    const bool is_whole = logged.total == logged.tags.size();
    const ShownTags ours = tags_shown(given.request, reply);
    // With the same tags in the same order, any other difference is real.
    const bool is_otherwise_same =
        same_bytes(reply, given.logged) || !is_whole ||
        !std::ranges::equal(ours.tags, logged.tags, {}, &ShownTag::id, &ShownTag::id);
    if (!has_succeeded(given.request, given.logged) || ids_of(ours) != ids ||
        logged.total > perfect.total + twice || !is_otherwise_same ||
        (is_whole && !could_miss_all_but(given, logged))) {
        return std::nullopt;
    }
    if (!logged.tags.empty()) {
        const auto first = std::ranges::find_if(
            given.in_reach, [&](const Tag* tag) { return looks_like(*tag, logged.tags.front()); });
        favourite_ = first != given.in_reach.end() ? (*first)->name : "";
    }
    // The rest of a long list is still to be asked for.
    return is_whole ? luck : ChanceChoice{always, true, true};
}

std::optional<ChanceChoice> ChanceFinder::try_each_tag(const Case& given) {
    const ShownTags logged = tags_shown(given.request, given.logged);
    std::vector<const Tag*> candidates;
    rehearse(given, [&](const Tag& tag) {
        if (candidates.size() < most_tags_to_try &&
            (logged.tags.empty() || looks_like(tag, logged.tags.front()))) {
            candidates.push_back(&tag);
        }
        return AntennaMask{0};
    });
    for (const Tag* tag : candidates) {
        const ChanceChoice luck{
            only(tag->name, logged.tags.empty() ? all_antennas : logged.tags.front().antennas),
            true};
        if (tag->signal.read_rate > 0.0 &&
            same_bytes(rehearse(given, luck.answers), given.logged) &&
            could_miss_all_but(given, logged)) {
            favourite_ = tag->name;
            return luck;
        }
    }
    return std::nullopt;
}

}  // namespace uhfsim
