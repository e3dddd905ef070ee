#pragma once

#include "protocol/request.hpp"

namespace uhfsim {

// A command as a user names it: by its opcode, or by its name in whichever dialect has that.
struct CommandChoice {
    // Empty for a text that is neither two hex digits nor any dialect's name of a command.
    static std::optional<CommandChoice> named(std::string_view text);

    bool is(Byte other_opcode, std::string_view other_name) const {
        return name.empty() ? opcode == other_opcode : name == other_name;
    }
    bool is(const Command& command) const { return is(command.opcode, command.name); }
    // The rows of `dialect` that it stands for.
    std::vector<const Command*> in(const Dialect& dialect) const;
    std::string text() const { return name.empty() ? concat(HexByte{opcode}) : std::string(name); }

    Byte opcode = 0;
    std::string_view name;  // Never dangles. If there is one, the opcode does not count.
};

// Of every dialect, sorted.
std::vector<std::string_view> command_names();

}  // namespace uhfsim
