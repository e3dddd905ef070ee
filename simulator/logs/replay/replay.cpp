#include "simulator/logs/replay/replay.hpp"

#include "simulator/logs/replay/chance.hpp"
#include "simulator/logs/replay/direct_host.hpp"

namespace uhfsim {
namespace {

// Of a longer pause in the log, only the end has its automatic rounds.
constexpr Micros longest_busy_pause = std::chrono::seconds(10);

Byte address_in(const Firmware& firmware, ByteView reply) {
    return firmware.framing().has_address ? reply[address_offset] : firmware.address();
}

class Replayer {
public:
    // With no `traffic` to take its luck from, the scenario keeps its own.
    Replayer(const Log& log, const Traffic* traffic, Description scenario)
        : host_(std::move(scenario)) {
        if (traffic != nullptr) {
            luck_.emplace(host_.world(), *traffic);
        }
        const auto& readers = host_.world().readers();
        for (const std::string& name : log.readers) {
            const bool is_known = std::ranges::find(readers, name, &Reader::name) != readers.end();
            std::vector<ReaderIndex>& heard_by = readers_by_name_.emplace_back();
            for (const Reader& reader : readers) {
                if (!is_known || reader.name() == name) {
                    heard_by.push_back(reader.board().reader);
                }
            }
        }
    }

    void play(const Exchange& exchange) {
        host_.advance_to(exchange.time, longest_busy_pause);
        std::vector<ReaderIndex> willing;
        std::ranges::copy_if(readers_by_name_[exchange.reader], std::back_inserter(willing),
                             [&](ReaderIndex reader) {
                                 return host_.firmware_for(reader, exchange.request) != nullptr;
                             });
        // It may be only the reply that was lost.
        if (exchange.replies.empty() && !willing.empty()) {
            ask(willing.front(), exchange.request, usual_luck());
        }
        for (const ByteView logged : exchange.replies) {
            auto reader = std::ranges::find_if(willing, [&](ReaderIndex some) {
                const Firmware& firmware = *host_.firmware_for(some, exchange.request);
                return address_in(firmware, logged) == firmware.address();
            });
            reader =
                reader != willing.end() || exchange.replies.size() > 1 ? reader : willing.begin();
            if (reader == willing.end()) {
                result.differences.push_back({exchange.request, logged});
                continue;
            }
            compare(*reader, exchange.request, logged);
            willing.erase(reader);
        }
    }

    Replay result;

private:
    ChanceChoice usual_luck() const { return luck_ ? perfect_luck() : ChanceChoice(); }

    Bytes ask(ReaderIndex reader, ByteView request, const ChanceChoice& luck) {
        host_.world().fix_luck(luck.answers);
        Bytes reply = host_.ask(reader, request);
        host_.world().fix_luck(nullptr);
        return reply;
    }

    void compare(ReaderIndex reader, ByteView bytes, ByteView logged) {
        const Firmware& firmware = *host_.firmware_for(reader, bytes);
        const Request request(Frame(firmware.framing(), bytes));
        const bool is_from_it = address_in(firmware, logged) == firmware.address();
        const ChanceChoice luck = luck_ && uses_radio(request) && is_from_it
                                      ? luck_->find(reader, request, logged)
                                      : usual_luck();
        Bytes ours = ask(reader, bytes, luck);
        // A fault may have put other bytes around it.
        const bool is_equal = !std::ranges::search(ours, logged).empty();
        if (is_equal && !luck.is_chance) {
            ++result.same;
        } else if (is_equal || (luck.is_reordered && has_succeeded(request, ours)) ||
                   (is_from_it && is_other_page(request, logged, ours))) {
            ++result.radio;
        } else {
            result.differences.push_back({bytes, logged, std::move(ours), request.frame.framing});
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
    std::optional<ChanceFinder> luck_;
    std::vector<std::vector<ReaderIndex>> readers_by_name_;
};

// A journal of this very scenario has had the luck that its seed gives.
std::optional<Replay> replay_with_own_luck(const Log& log, const Traffic& traffic,
                                           const Description& scenario) {
    Replayer replayer(log, nullptr, scenario);
    for (const Exchange& exchange : traffic.exchanges) {
        replayer.play(exchange);
        if (replayer.result.same != replayer.result.exchanges()) {
            return std::nullopt;
        }
    }
    return replayer.result;
}

}  // namespace

Replay replay(const Log& log, const Traffic& traffic, Description scenario) {
    if (const auto exact = replay_with_own_luck(log, traffic, scenario)) {
        return *exact;
    }
    // From here on, the log's luck gives the order too.
    for (ReaderSpec& reader : scenario.readers) {
        reader.tag_order = TagOrder::scenario;
    }
    Replayer replayer(log, &traffic, std::move(scenario));
    for (const Exchange& exchange : traffic.exchanges) {
        replayer.play(exchange);
    }
    return std::move(replayer.result);
}

}  // namespace uhfsim
