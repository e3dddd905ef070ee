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

std::string_view place_of(const Action& action) {
    return std::visit(
        [](const auto& step) -> std::string_view {
            if constexpr (requires { step.place; }) {
                return step.place;
            } else if constexpr (requires { step.fault; }) {
                return step.fault.place;
            } else {
                return {};
            }
        },
        action);
}

bool is_repeatable(const Action& action) {
    return std::visit(Overloaded{
                          [](const action::AddTag&) { return false; },
                          [](const action::RemoveTag&) { return false; },
                          [](const action::RemoveFault&) { return false; },
                          [](const action::AddFault& add) { return add.fault.name.empty(); },
                          [](const auto&) { return true; },
                      },
                      action);
}

}  // namespace uhfsim
