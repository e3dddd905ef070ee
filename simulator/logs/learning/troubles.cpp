#include "simulator/logs/learning/troubles.hpp"

#include "protocol/message_start.hpp"

namespace uhfsim {
namespace {

// Shorter ones are what any reader and any serial line give.
constexpr Micros notable_delay = std::chrono::milliseconds(200);
constexpr Micros notable_split = std::chrono::milliseconds(20);

std::string list_lines(const Log& log, std::string_view kind, std::span<const ByteView> parts) {
    constexpr std::size_t most_listed = 10;
    if (parts.empty()) {
        return {};
    }
    const bool has_lines = log.origin_of(parts.front()).line > 0;
    std::string text =
        concat("#   ", kind, ": ", has_lines ? log.unit : "byte", parts.size() > 1 ? "s" : "");
    for (const ByteView& part : parts.first(std::min(parts.size(), most_listed))) {
        const auto offset = static_cast<std::size_t>(part.data() - log.bytes.data());
        text += concat(&part == parts.data() ? " " : ", ",
                       has_lines ? log.origin_of(part).line : offset);
    }
    return parts.size() > most_listed ? concat(text, " and ", parts.size() - most_listed, " more\n")
                                      : text + "\n";
}

}  // namespace

Pauses pauses_in(const Log& log, const Exchange& exchange, std::span<const ByteView> parts,
                 Micros least) {
    Pauses pauses;
    Micros latest = log.origin_of(exchange.request.last(1)).time;
    std::size_t size = 0;
    for (const ByteView part : parts) {
        for (const ByteView piece : log.pieces_of(part)) {
            const Micros pause = std::min(log.origin_of(piece).time - latest, latest_reply);
            if (pause >= least && size == 0) {
                pauses.delay = pause;
            } else if (pause >= least) {
                pauses.splits.push_back({size, pause});
            }
            latest += std::max(pause, Micros());
            size += piece.size();
        }
    }
    return pauses;
}

std::string list_troubles(const Log& log, const Traffic& traffic, const Replay& replayed) {
    std::vector<ByteView> unexplained;
    unexplained.reserve(replayed.differences.size());
    for (const Difference& difference : replayed.differences) {
        unexplained.push_back(difference.logged);
    }
    std::vector<ByteView> lost;
    std::vector<ByteView> damaged;
    std::vector<ByteView> late;
    std::vector<ByteView> split;
    std::vector<ByteView> noisy;
    // Records are no noise where the scenario's reader sends them too.
    const auto is_noise = [&](ByteView bytes) {
        return !bytes.empty() &&
               (traffic.records.empty() || count_sound_bytes(bytes) < bytes.size());
    };
    for (const Exchange& exchange : traffic.exchanges) {
        if (exchange.lacks_reply()) {
            const bool is_lost = exchange.damaged.empty();
            (is_lost ? lost : damaged).push_back(is_lost ? exchange.request : exchange.damaged);
        }
        if (exchange.replies.empty()) {
            continue;
        }
        const ByteView reply = exchange.replies.front();
        const Pauses pauses = pauses_in(log, exchange, std::span(&reply, 1), notable_split);
        for (const auto& [is_so, list] :
             {std::pair{pauses.delay >= notable_delay, &late},
              std::pair{!pauses.splits.empty(), &split},
              std::pair{is_noise(exchange.before) || is_noise(exchange.after), &noisy}}) {
            if (is_so) {
                list->push_back(reply);
            }
        }
    }
    const std::string lists =
        list_lines(log, "errors and other replies that no tag explains", unexplained) +
        list_lines(log, "requests whose reply is lost", lost) +
        list_lines(log, "damaged replies", damaged) + list_lines(log, "late replies", late) +
        list_lines(log, "split replies", split) +
        list_lines(log, "replies with noise or a record beside them", noisy) +
        list_lines(log, "every request is echoed, first at",
                   std::span(&traffic.first_echo, traffic.first_echo.empty() ? 0 : 1));
    return lists.empty()
               ? ""
               : "# These troubles are left out; `uhfsim learn --exact` puts them in.\n" + lists;
}

}  // namespace uhfsim
