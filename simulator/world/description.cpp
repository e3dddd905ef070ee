#include "simulator/world/description.hpp"

namespace uhfsim {

std::string_view LineOptions::merge(const LineOptions& other) {
    std::string_view conflict;
    const auto take = [&](std::string_view key, auto& own, const auto& others) {
        if (own && others && own != others && conflict.empty()) {
            conflict = key;
        }
        own = own ? own : others;
    };
    take("echo", echo, other.echo);
    take("raw", raw, other.raw);
    take("max_clients", max_clients, other.max_clients);
    take("when_full", when_full, other.when_full);
    return conflict;
}

std::vector<const Dialect*> dialects_of(std::span<const ReaderSpec> readers,
                                        std::optional<ReaderIndex> reader) {
    std::vector<const Dialect*> spoken;
    for (const ReaderSpec& spec : reader ? readers.subspan(*reader, 1) : readers) {
        for (const auto& config : spec.dialects) {
            if (std::ranges::count(spoken, config->framing().dialect) == 0) {
                spoken.push_back(config->framing().dialect);
            }
        }
    }
    return spoken;
}

std::string explain_missing(const CommandChoice& command, std::span<const ReaderSpec> readers,
                            std::optional<ReaderIndex> reader) {
    const auto has_it = [&](const Dialect* dialect) { return !command.in(*dialect).empty(); };
    if (std::ranges::any_of(dialects_of(readers, reader), has_it)) {
        return {};
    }
    return concat(reader ? "its reader has no" : "no reader has", " command ", command.text());
}

}  // namespace uhfsim
