#include "simulator/logs/learning/readers/dialect_choice.hpp"

namespace uhfsim {
namespace {

std::size_t count_explained(const Traffic& traffic, Framing framing) {
    std::size_t count = 0;
    for (const Turn& turn : traffic.turns) {
        if (starts_with_request(framing, turn.request)) {
            const Request request(Frame(framing, turn.request));
            count += std::ranges::count_if(
                turn.replies, [&](ByteView reply) { return has_succeeded(request, reply); });
        }
    }
    for (const ByteView record : traffic.records) {
        count += sound_record(*framing.dialect, record) ? 1 : 0;
    }
    return count;
}

std::vector<Approach> best_for_head(const Traffic& traffic, Byte head) {
    const bool was_answered = std::ranges::any_of(traffic.turns, [&](const Turn& turn) {
        return turn.request[0] == head && !turn.replies.empty();
    });
    std::size_t most = was_answered ? 0 : 1;
    std::vector<Approach> best;
    for (const StudyKind& kind : study_kinds()) {
        for (const Framing framing : framings()) {
            if (framing.dialect != &kind.dialect || kind.dialect.request_head != head) {
                continue;
            }
            const std::size_t count = count_explained(traffic, framing);
            if (count > most) {
                most = count;
                best.clear();
            }
            if (count == most) {
                best.push_back({&kind, framing.has_address});
            }
        }
    }
    return best;
}

}  // namespace

std::vector<std::vector<Approach>> fitting_approaches(const Traffic& traffic) {
    std::vector<std::vector<Approach>> all;
    std::set<Byte> heads;
    for (const StudyKind& kind : study_kinds()) {
        const Byte head = kind.dialect.request_head;
        std::vector<Approach> best =
            heads.insert(head).second ? best_for_head(traffic, head) : std::vector<Approach>();
        if (!best.empty()) {
            all.push_back(std::move(best));
        }
    }
    return all;
}

}  // namespace uhfsim
