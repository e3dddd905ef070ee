#include "protocol/command_choice.hpp"

#include <set>

#include "protocol/hex.hpp"

namespace uhfsim {

std::optional<CommandChoice> CommandChoice::named(std::string_view text) {
    if (const ParsedHex hex = parse_hex(text); !hex.problem && hex.bytes.size() == 1) {
        return CommandChoice{hex.bytes.front()};
    }
    for (const Dialect* dialect : dialects()) {
        for (const Command& command : dialect->commands.all()) {
            if (command.name == text) {
                return CommandChoice{.name = command.name};
            }
        }
    }
    return std::nullopt;
}

std::vector<const Command*> CommandChoice::in(const Dialect& dialect) const {
    std::vector<const Command*> rows;
    for (const Command& command : dialect.commands.all()) {
        if (is(command)) {
            rows.push_back(&command);
        }
    }
    return rows;
}

std::vector<std::string_view> command_names() {
    std::set<std::string_view> names;
    for (const Dialect* dialect : dialects()) {
        for (const Command& command : dialect->commands.all()) {
            names.insert(command.name);
        }
    }
    return {names.begin(), names.end()};
}

}  // namespace uhfsim
