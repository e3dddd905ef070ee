#include "simulator/world/actions/action.hpp"

namespace uhfsim {

std::optional<ReaderIndex> reader_of(const Action& action) {
    return std::visit(
        [](const auto& step) -> std::optional<ReaderIndex> {
            if constexpr (requires { step.reader; }) {
                return step.reader;
            } else if constexpr (requires { step.fault; }) {
                return step.fault.reader;
            } else {
                return std::nullopt;
            }
        },
        action);
}

}  // namespace uhfsim
