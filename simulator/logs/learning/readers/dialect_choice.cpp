#include "simulator/logs/learning/readers/dialect_choice.hpp"

namespace uhfsim {
namespace {

std::size_t count_explained(const Traffic& traffic, Framing framing) {
    const bool has_only_requests = traffic.has_only_requests();
    std::size_t count = 0;
    for (const Exchange& exchange : traffic.exchanges) {
        if (starts_with_request(framing, exchange.request)) {
            const Request request(Frame(framing, exchange.request));
            count += has_only_requests && request.flaw == Flaw::none ? 1 : 0;
            count += std::ranges::count_if(
                exchange.replies, [&](ByteView reply) { return has_succeeded(request, reply); });
        }
    }
    for (const ByteView record : traffic.records) {
        count += sound_record(framing, record) ? 1 : 0;
    }
    return count;
}

std::vector<DialectChoice> best_of_family(const Traffic& traffic, unsigned family) {
    const bool was_answered = std::ranges::any_of(traffic.exchanges, [&](const Exchange& exchange) {
        return exchange.framing.format->family() == family && !exchange.replies.empty();
    });
    std::size_t most = was_answered ? 0 : 1;
    std::vector<DialectChoice> best;
    for (const LearnerKind& kind : learner_kinds()) {
        for (const Framing framing : framings()) {
            if (framing.dialect != &kind.dialect || framing.format->family() != family) {
                continue;
            }
            const std::size_t count = count_explained(traffic, framing);
            if (count > most) {
                most = count;
                best.clear();
            }
            if (count == most) {
                best.push_back({&kind, framing});
            }
        }
    }
    return best;
}

}  // namespace

std::vector<std::vector<DialectChoice>> fitting_dialects(const Traffic& traffic) {
    std::vector<std::vector<DialectChoice>> all;
    std::set<unsigned> families;
    for (const Framing framing : framings()) {
        const unsigned family = framing.format->family();
        std::vector<DialectChoice> best = families.insert(family).second
                                              ? best_of_family(traffic, family)
                                              : std::vector<DialectChoice>();
        if (!best.empty()) {
            all.push_back(std::move(best));
        }
    }
    return all;
}

}  // namespace uhfsim
