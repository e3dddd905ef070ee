#include "simulator/logs/replay/replay.hpp"

#include "simulator/logs/replay/chance.hpp"
#include "simulator/logs/replay/direct_host.hpp"

namespace uhfsim {
namespace {

// The share of listings in which a reader may list a tag twice.
constexpr double rate_of_doubles = 0.05;

// A fault may have put other bytes around the reply, but more frames of a list are no such bytes.
bool is_reply_within(const Request& request, ByteView logged, ByteView ours) {
    if (std::ranges::search(ours, logged).empty()) {
        return false;
    }
    const bool may_have_more_frames =
        ours.size() > logged.size() && request.frame.framing.dialect->reader_frames != nullptr;
    return !may_have_more_frames ||
           tags_shown(request, ours).tags.size() <= tags_shown(request, logged).tags.size();
}

class Replayer {
public:
    enum class Chance : Byte { of_the_seed, of_the_log };

    Replayer(const Log& log, Description scenario, Chance chance)
        : host_(std::move(scenario), log.readers) {
        if (chance == Chance::of_the_log) {
            finder_.emplace(host_.world(), counts_);
        }
    }

    void play(const Exchange& exchange) {
        host_.advance_to(exchange.time);
        std::vector<ReaderIndex> willing = host_.readers_that_take(exchange);
        if (exchange.replies.empty() && !exchange.lacks_reply()) {
            compare_silence(willing, exchange.request);
        } else if (exchange.replies.empty()) {
            Difference& lost =
                result_.unanswered.emplace_back(Difference{exchange.request, exchange.damaged});
            // It may be only the reply that was lost.
            if (!willing.empty() && !host_.world().rouse(willing.front())) {
                lost.framing = host_.firmware_for(willing.front(), exchange.request)->framing();
                lost.ours = ask(willing.front(), exchange.request, usual_luck());
            }
        }
        for (const ByteView logged : exchange.replies) {
            if (const auto reader = host_.take_sender(willing, exchange, logged)) {
                compare(*reader, exchange.request, logged);
            } else {
                result_.differences.push_back({exchange.request, logged});
            }
        }
    }

    bool is_all_the_same() const { return result_.same == result_.exchanges(); }

    Replay finish() {
        counts_.judge();
        const bool has_too_many_doubles =
            listings_without_doubles_.likelihood(1 - rate_of_doubles) < least_likelihood;
        for (Excused& excused : excused_) {
            std::string& why = excused.difference.why;
            why = excused.has_doubles && has_too_many_doubles ? "too many listings have a tag twice"
                                                              : "";
            for (auto miss = excused.misses.begin(); miss != excused.misses.end() && why.empty();
                 ++miss) {
                why = MissCounts::objection_to(*miss);
            }
            if (!why.empty()) {
                --result_.radio;
                result_.differences.push_back(std::move(excused.difference));
            }
        }
        std::ranges::sort(result_.differences, {},
                          [](const Difference& difference) { return difference.logged.data(); });
        return std::move(result_);
    }

private:
    // A reply that counts as chance, unless the whole log has too many such.
    struct Excused {
        Difference difference;
        std::vector<MissCounts::Miss> misses;
        bool has_doubles = false;
    };

    ChanceChoice usual_luck() const { return finder_ ? perfect_luck() : ChanceChoice(); }

    Bytes ask(ReaderIndex reader, ByteView request, const ChanceChoice& luck) {
        host_.world().fix_luck(luck.answers);
        Bytes reply = host_.ask(reader, request);
        host_.world().fix_luck(nullptr);
        return reply;
    }

    // For a command that has no reply. The log cannot show whether any reader took it.
    void compare_silence(std::span<const ReaderIndex> willing, ByteView request) {
        Bytes ours = willing.empty() ? Bytes() : ask(willing.front(), request, usual_luck());
        if (ours.empty()) {
            ++result_.same;
            return;
        }
        const Framing framing = host_.firmware_for(willing.front(), request)->framing();
        result_.differences.push_back(
            {request, request.last(1).first(0), std::move(ours), framing});
    }

    void compare(ReaderIndex reader, ByteView bytes, ByteView logged) {
        const Firmware& firmware = *host_.firmware_for(reader, bytes);
        const Framing framing = firmware.framing();
        const Request request(Frame(framing, bytes));
        const bool is_from_it = is_reply_of(firmware, logged);
        ChanceChoice luck = finder_ && uses_radio(request) && is_from_it
                                ? finder_->find(reader, request, logged)
                                : usual_luck();
        if (lists_tags(request)) {
            ++listings_without_doubles_.chances;
            listings_without_doubles_.answers += luck.has_doubles ? 0 : 1;
        }
        Bytes ours = ask(reader, bytes, luck);
        const bool is_equal = is_reply_within(request, logged, ours);
        if (is_equal && !luck.is_chance) {
            ++result_.same;
        } else if (is_equal || (luck.is_reordered && has_succeeded(request, ours)) ||
                   (is_from_it && is_other_page(request, logged, ours))) {
            ++result_.radio;
            excused_.push_back({{bytes, logged, std::move(luck.perfect), framing},
                                std::move(luck.misses),
                                luck.has_doubles});
        } else {
            result_.differences.push_back({bytes, logged, std::move(ours), framing});
        }
    }

    // What follows in a long list depends on the order in which the tags were met.
    bool is_other_page(const Request& request, ByteView logged, ByteView ours) {
        if (uses_radio(request) || !shows_tags(request) || !has_succeeded(request, logged) ||
            !has_succeeded(request, ours)) {
            return false;
        }
        std::vector<ShownTag> unknown = tags_shown(request, logged).tags;
        if (std::ranges::equal(unknown, tags_shown(request, ours).tags, {}, &ShownTag::id,
                               &ShownTag::id)) {
            return false;
        }
        host_.world().tags().for_each([&](const Tag& tag) {
            const bool may_answer = tag.signal.read_rate > 0.0 && !tag.places.empty();
            std::erase_if(unknown, [&](const ShownTag& shown) {
                return may_answer && looks_like(tag, shown);
            });
        });
        return unknown.empty();
    }

    DirectHost host_;
    MissCounts counts_;
    AnswerCount listings_without_doubles_;
    std::optional<ChanceFinder> finder_;
    std::vector<Excused> excused_;
    Replay result_;
};

// A journal of this very scenario has had the luck that its seed gives.
std::optional<Replay> replay_with_own_luck(const Log& log, const Traffic& traffic,
                                           const Description& scenario) {
    Replayer replayer(log, scenario, Replayer::Chance::of_the_seed);
    for (const Exchange& exchange : traffic.exchanges) {
        replayer.play(exchange);
        if (!replayer.is_all_the_same()) {
            return std::nullopt;
        }
    }
    return replayer.finish();
}

}  // namespace

Replay replay(const Log& log, const Traffic& traffic, Description scenario) {
    if (auto exact = replay_with_own_luck(log, traffic, scenario)) {
        return std::move(*exact);
    }
    // From here on, the log's luck gives the order too.
    for (ReaderSpec& reader : scenario.readers) {
        reader.tag_order = TagOrder::scenario;
    }
    Replayer replayer(log, std::move(scenario), Replayer::Chance::of_the_log);
    for (const Exchange& exchange : traffic.exchanges) {
        replayer.play(exchange);
    }
    return replayer.finish();
}

}  // namespace uhfsim
