#include "simulator/world/description.hpp"

namespace uhfsim {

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

}  // namespace uhfsim
